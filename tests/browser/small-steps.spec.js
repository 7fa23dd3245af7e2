import AxeBuilder from "@axe-core/playwright";

import { expect, test } from "./support/app.js";

const LOOP = "x := 3; y := 1;\nwhile 1 <= x do (y := y * x; x := x - 1)";
const RACE = { lang: "while-nielson", semantics: "small", code: "x := 1 par (x := 2; x := x + 2)" };

const lines = (app) => app.group("Sequence").locator(".step:not(.choice)");
const expectAccessible = async (page) => expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

test("the switch keeps the program, and each step has its line, its tree and its place", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", code: LOOP });
  await app.button("Small steps", app.group("Semantics")).click();
  await expect(lines(app)).toHaveCount(41);
  await app.expectProgram(LOOP);
  await app.expectValue("{x ↦ 0, y ↦ 6}");
  await lines(app).nth(7).click();
  await expect(app.sentence).toHaveText("y becomes 1, by the rule Ident.");
  await expect(app.nodes).toHaveCount(5);
  await expect(app.editor.locator(".mark-current")).toHaveText("y");
  await expect(lines(app).nth(6).locator(".m0")).toHaveText("y");
  await expectAccessible(page);
});

test("a presentation shows no line before its time", async ({ app }) => {
  await app.open({ lang: "imp-hills", semantics: "small", present: 1, step: 1, code: LOOP });
  await expect(lines(app)).toHaveCount(1);
  await app.press("PageDown", "PageDown");
  await expect(lines(app)).toHaveCount(3);
  await expect(app.result).toHaveText("?");
});

test("a choice is taken from the list or the graph, and the link keeps it", async ({ app, page, stranger }) => {
  await app.open(RACE);
  await app.expectValue("[x ↦ 4]");
  await page.getByTitle("Take this step instead").click();
  await app.expectValue("[x ↦ 3]");
  await app.show("Graph");
  await expect(page.locator(".vertex.final")).toHaveCount(3);
  await expectAccessible(page);
  await page.locator(".vertex.final").filter({ hasText: "1" }).click();
  await app.expectValue("[x ↦ 1]");
  await stranger.open(await app.share());
  await stranger.expectValue("[x ↦ 1]");
});

test("side by side, small steps tell a stuck program from an endless one", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", code: "skip" });
  await app.pick("No derivation, because it is stuck");
  await expect(page.locator(".agreement")).toContainText("they get stuck after 2 steps");
  await app.pick("No derivation, because it never ends");
  await expect(page.locator(".agreement")).toContainText("go on for ever");
  await app.pick("Big and small steps, side by side");
  await expect(page.locator(".agreement")).toContainText("The two agree");
  await app.nodes.nth(1).click();
  await expect(page.locator(".step.lit")).toHaveCount(2);
});

test("practice asks for the next configuration, and names the mistake", async ({ app, page }) => {
  await app.open({ lang: "tapl-arith", practice: "blanks", code: "iszero (pred (succ (pred 0)))" });
  const answer = page.getByRole("textbox", { name: /Q1/ });
  await answer.fill("iszero 0");
  await app.press("Enter");
  await expect(app.group("Exercise")).toContainText("two steps at once");
  await answer.fill("iszero (pred (succ 0))");
  await app.press("Enter");
  await expect(app.group("Exercise")).toContainText("1 of 3 right");
});

test("a sequence exports, and the API gives its steps", async ({ app, page }) => {
  await app.open(RACE);
  await app.expectValue("[x ↦ 4]");
  await app.button("Export").click();
  expect((await app.download("Plain text")).content.toString()).toContain("⇒ [x ↦ 4]");
  expect((await app.download("LaTeX")).content.toString()).toContain("\\Rightarrow");
  const answer = await page.evaluate((options) => window.bigstep.derive(options), RACE);
  expect([answer.steps, answer.finals.length]).toEqual([3, 3]);
});
