import { deflateRawSync } from "node:zlib";

import { expect, test } from "./support/app.js";
import { DEEP, LONG } from "./support/depth.js";

test("every construct nests 200 deep", async ({ app }) => {
  await app.open();
  for (const [title, lang, code, result] of DEEP) {
    await test.step(title, async () => {
      await app.follow({ lang, code });
      await app.expectValue(result);
    });
  }
});

for (const [title, lang, code, result] of LONG) {
  test(`${title} can be derived, stepped and edited`, async ({ app }) => {
    await app.open({ lang, code });
    await app.expectValue(result);
    await app.press("Home", "ArrowRight");
    await app.expectStep(2);
    await app.show("Outline");
    await expect(app.outline.getByRole("listitem")).toHaveCount(2);
    await app.editor.press("ControlOrMeta+End");
    await app.press(")");
    await app.expectOutcome("invalid");
  });
}

test("each limit refuses by name, and the page goes on working", async ({ app }) => {
  const refusals = [
    [{ lang: "one", code: `${"(".repeat(201)}1${")".repeat(201)}` }, "invalid", "200"],
    [{ lang: "one", code: "1+".repeat(128 * 1024) + "1" }, "invalid", "256 KB"],
    [{ lang: "imp-hills", code: `${"!".repeat(100_000)}true` }, "invalid", "200"],
    [{ lang: "imp-hills", code: "x := 2; while true do x := x * x" }, "limit", "100,000 digits"],
    [{ lang: "one", code: "1", rules: "#".repeat(256 * 1024 + 1) }, "invalid", "256 KB"],
    [{ lang: "imp-hills", code: "x := 1; while true do x := x + x" }, "limit", /integers/],
  ];
  await app.open();
  for (const [link, outcome, limit] of refusals) {
    await app.follow(link);
    await app.expectOutcome(outcome, limit);
  }
  await app.paste("x := 1");
  await app.expectValue("{x ↦ 1}");
});

test("a link that inflates hugely is refused", async ({ app, page }) => {
  await app.open({ z: deflateRawSync(Buffer.alloc(100_000_000, "1")).toString("base64url") });
  await expect(page.getByRole("alert")).toContainText("256 KB");
  await app.expectValue("1");
});

test("closures that share their parts are named, even when written out", async ({ app, page }) => {
  const code = `${"let val f = fn x => f in ".repeat(60)}f${" end".repeat(60)}`;
  await app.open({ env: "f = 0", written: 1, code });
  await app.expectOutcome("value");
  expect(await page.evaluate(() => document.body.textContent.length)).toBeLessThan(200_000);
});
