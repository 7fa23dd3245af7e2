import { expect, test } from "./support/app.js";
import { bigstep } from "./support/cli.js";
import { PUZZLE } from "./support/programs.js";

const FLAGS = { lang: "--lang", scope: "--scope", env: "--env", maxNodes: "--max-nodes" };

const derive = (page, request) => page.evaluate((request) => window.bigstep.derive(request), request);

test.beforeEach(({ app }) => app.open());

test("derive gives the object that the command line prints", async ({ page }) => {
  const cases = [
    [{ lang: "three", scope: "dynamic", code: PUZZLE }, { outcome: "value", result: "2", size: 12 }],
    [{ lang: "imp-hills", env: "x = 7", code: "y := x - 9" }, { outcome: "value", state: { x: "7", y: "-2" } }],
    [{ lang: "q", code: "?" }, { outcome: "value", result: "0", alternatives: ["3"] }],
    [{ lang: "two", code: "1 +\n zed" }, { outcome: "stuck", line: 2, column: 2, size: 3 }],
    [{ lang: "three", code: "(fn x => x x) (fn x => x x)" }, { outcome: "diverges" }],
    [{ lang: "one", maxNodes: 3, code: "1 + 2 + 3" }, { outcome: "limit", size: 3 }],
    [{ lang: "one", code: "1 + * 2" }, { outcome: "invalid", line: 1, column: 5 }],
    [{ lang: "two", code: "let x = 1 in x end" }, { result: "1", notes: [expect.stringContaining("val")] }],
    [{ lang: "two", env: "x =", code: "1" }, { outcome: "invalid" }],
  ];
  for (const [request, expected] of cases) {
    const { code, ...options } = request;
    const flags = Object.entries(options).flatMap(([key, value]) => [FLAGS[key], String(value)]);
    const answer = await derive(page, request);
    expect(answer, code).toMatchObject(expected);
    expect(answer, code).toEqual(JSON.parse(bigstep(["derive", "--format", "json", ...flags], code)));
  }
});

test("a bad request is answered as invalid, with its cause", async ({ page }) => {
  const cases = [
    [undefined, /code/],
    ["1 + 2", /code/],
    [{ lang: "one" }, /code/],
    [{ lang: "one", code: 7 }, /code/],
    [{ lang: "cobol", code: "1" }, /cobol/],
    [{ lang: "three", scope: "lexical", code: "1" }, /scope/],
    [{ lang: "one", maxNodes: -1, code: "1" }, /maxNodes/],
    [{ lang: "one", maxNodes: NaN, code: "1" }, /maxNodes/],
    [{ lang: "one", code: "\ud800" }, /./],
  ];
  for (const [request, cause] of cases) {
    expect(await derive(page, request)).toMatchObject({ outcome: "invalid", message: expect.stringMatching(cause) });
  }
});

test("a large tree's nodes are there for a caller who reads or serialises them", async ({ page }) => {
  const seen = await page.evaluate(async () => {
    const code = "while i <= 2000 do (t := t + i; i := i + 1)";
    const answer = await window.bigstep.derive({ lang: "imp-hills", env: "i = 1, t = 0", code });
    return [answer.size, answer.nodes.length, JSON.parse(JSON.stringify(answer)).nodes?.length];
  });
  expect(seen).toEqual(Array(3).fill(13 * 2000 + 4));
});

test("derive leaves the page and the drafts alone", async ({ app, page }) => {
  expect(await derive(page, { lang: "one", code: "6 * 7" })).toMatchObject({ result: "42" });
  await app.expectProgram(PUZZLE);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
