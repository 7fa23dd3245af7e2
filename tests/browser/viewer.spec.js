import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

const widthOf = async (locator) => Math.round((await locator.boundingBox()).width);

/** How dark the tree's text comes out on white paper, from 0 to 1. */
const inkOf = (app) =>
  app.nodes
    .first()
    .locator(".math")
    .first()
    .evaluate((text) => {
      let ink = 1 - getComputedStyle(text).fill.match(/\d+/)[0] / 255;
      for (let box = text; box; box = box.parentElement) ink *= getComputedStyle(box).opacity;
      return ink;
    });

test("the current node lights up its source", async ({ app }) => {
  await app.open({ step: 7, code: PUZZLE });
  const lit = app.editor.locator(".mark-current");
  await expect(lit).toHaveText("f 0");
  await app.node("⟨fn n => n + x").locator(".frame").click({ force: true });
  await expect(lit).toHaveText("fn n => n + x");
});

test("a click in the source finds its node, even in a fold or ahead of the step", async ({ app }) => {
  for (const view of [{}, { fold: 2 }, { step: 2 }]) {
    await app.open({ ...view, code: PUZZLE });
    await app.editor.getByText("0", { exact: true }).click();
    await expect(app.currentNode).toContainText("⟨0, C3⟩ → 0");
  }
});

test("the inspector shows the node's rule, coloured like the parts that it matched", async ({ app, page }) => {
  await app.open({ step: 13, code: PUZZLE });
  await expect(page.getByRole("heading", { name: "Rule: plus" })).toBeVisible();
  const inspector = app.group("The rule");
  for (const match of ["E1 = n", "E2 = x", "v1 = 0", "v2 = 1"]) await expect(inspector).toContainText(match);

  const colours = (drawing) =>
    drawing.locator(".mark").evaluateAll((marks) => [...new Set(marks.map((m) => getComputedStyle(m).fill))].sort());
  const inRule = await colours(inspector.getByRole("img"));
  expect(inRule, "E1, E2, C, v1, v2 and their sum").toHaveLength(6);
  expect(await colours(app.tree)).toEqual(inRule);
});

test("the AST switch draws terms as the book does", async ({ app }) => {
  await app.open({ lang: "one", code: "1 + 2 * 3" });
  await app.button("AST").click();
  await expect(app.nodes.first()).toContainText("plus(const(1), times(const(2), const(3))) → 7");
  await app.button("Source").click();
  await expect(app.nodes.first()).toContainText("1 + 2 * 3 → 7");
});

test("contexts have names and a legend, or are written out", async ({ app }) => {
  await app.open();
  await expect(app.legend).toContainText(/C4.?bind\(n, 0\) :: C1/);
  await expect(app.nodes.last()).toContainText("⟨x, C4⟩ → 1");
  await app.button("Write out").click();
  await expect(app.nodes.last()).toContainText(/⟨x, \[bind\(n, ?0\), bind\(x, ?1\)\]⟩ → 1/);
});

test("the start context feeds the run, and a bad one is blamed", async ({ app }) => {
  await app.open({ lang: "two", code: "5 * k" });
  await app.expectOutcome("stuck", /k is not bound/);
  await app.field("Start context").pressSequentially("k = 4");
  await app.expectValue("20");
  await app.field("Start context").fill("k = ");
  await app.expectOutcome("invalid", /start context/i);
  await expect(app.field("Start context")).toHaveAttribute("aria-invalid", "true");
});

test("zoom, pan, fold and step do not reset each other", async ({ app, page }) => {
  await app.open();
  const leaf = app.node("⟨1, nil⟩").locator(".bar");
  const natural = await widthOf(leaf);
  let zoomed = natural;
  while (zoomed < 1.9 * natural) {
    await app.press("+");
    await expect.poll(() => widthOf(leaf)).toBeGreaterThan(zoomed);
    zoomed = await widthOf(leaf);
  }

  const scroll = () => app.viewport.evaluate((element) => element.scrollLeft);
  const before = await scroll();
  const { x, y } = await app.viewport.boundingBox();
  await page.mouse.move(x + 400, y + 30);
  await page.mouse.down();
  await page.mouse.move(x + 300, y + 30, { steps: 4 });
  await page.mouse.up();
  await expect.poll(scroll).toBe(before + 100);
  expect(await widthOf(leaf)).toBe(zoomed);

  await app.node("⟨n + x, C4⟩").locator(".frame").dblclick({ force: true });
  await expect(app.nodes).toHaveCount(10);
  await app.button("Back").click();
  await app.expectStep(16);
  expect(await widthOf(leaf)).toBe(zoomed);

  await app.button("Fit").click();
  await expect(app.tree).toBeInViewport({ ratio: 0.99 });
  await expect(app.nodes).toHaveCount(10);
  await app.expectStep(16);
});

test("F folds the current node, and a click on the fold opens it", async ({ app }) => {
  await app.open({ step: 14, code: PUZZLE });
  await app.press("f");
  await expect(app.nodes).toHaveCount(7);
  await app.tree.locator(".elision").click();
  await expect(app.nodes).toHaveCount(12);
});

test("the outline is the same tree as an indented list", async ({ app }) => {
  await app.open({ lang: "one", code: "1 + 2 * 3" });
  await app.show("Outline");
  const items = app.outline.getByRole("listitem");
  await expect(items).toContainText(["1 + 2 * 3 → 7", "1 → 1", "2 * 3 → 6", "2 → 2", "3 → 3"]);
  expect(await items.evaluateAll((rows) => rows.map((row) => Number(row.ariaLevel)))).toEqual([1, 2, 2, 3, 3]);

  await items.nth(2).getByRole("button", { name: "Premises" }).click();
  await expect(app.outline).not.toContainText("2 → 2");
  await items.nth(1).getByRole("button").click();
  await expect(items.nth(1)).toHaveAttribute("aria-current", "step");
  await app.show("Tree");
  await expect(app.nodes).toHaveCount(3);
});

test("a syntax error is underlined, and the last tree stays, dimmed", async ({ app }) => {
  await app.open({ code: "1 +\n2 * 3" });
  const ink = await inkOf(app);
  await app.paste("1 +\n2 * * 3");
  await app.expectOutcome("invalid", /line 2/i);
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveText("*");
  await expect(app.nodes).toHaveCount(5);
  await expect.poll(() => inkOf(app)).toBeLessThan(0.85 * ink);

  await app.press("ControlOrMeta+z");
  await app.expectValue("7");
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveCount(0);
  await expect.poll(() => inkOf(app)).toBe(ink);
});

test("a stuck run keeps its partial tree, and names the goal", async ({ app }) => {
  await app.open({ code: "1 + zed" });
  await app.expectOutcome("stuck", /zed is not bound/);
  await expect(app.nodes).toHaveCount(3);
  await expect(app.currentNode).toContainText("⟨zed, nil⟩");
});
