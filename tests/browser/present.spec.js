import { expect, test } from "./support/app.js";

test.use({ viewport: { width: 1280, height: 720 } });

test.beforeEach(async ({ app }) => {
  await app.open();
  await app.button("Present").click();
  await app.expectStep(1);
});

test("it takes the full screen, and Escape gives it back", async ({ app, page }) => {
  const isFull = () => page.evaluate(() => document.fullscreenElement !== null);
  await expect.poll(isFull).toBe(true);
  await expect(app.button("Export")).toBeHidden();
  await app.press("Escape");
  await expect(app.button("Present")).toBeFocused();
  await expect.poll(isFull).toBe(false);
});

test("arrows, space and a clicker step, S switches the scope, and ? lists the keys", async ({ app }) => {
  await app.press("ArrowRight", "Space", "PageDown", "ArrowDown", "PageDown");
  await app.expectStep(6);
  await app.press("ArrowLeft", "PageUp", "s");
  await app.expectStep(4);
  await app.press("End");
  await app.expectValue("2");
  await app.press("?");
  await expect(app.group("Keys")).toContainText("PageDown");
  await expect(app.group("Keys")).toBeInViewport({ ratio: 1 });
});

test("a clicker's F5 is kept from the browser, but only while presenting", async ({ app, page }) => {
  // A key that a test sends never reaches the browser's own shortcuts, so this looks at whether it was claimed.
  await page.evaluate(() => {
    window.claimed = [];
    addEventListener("keydown", (event) => event.key === "F5" && window.claimed.push(event.defaultPrevented));
  });
  await app.press("PageDown", "F5", "Shift+F5", "Control+F5");
  await app.expectStep(2);
  await app.press("Escape");
  await expect(app.button("Present")).toBeVisible();
  await app.press("F5");
  expect(await page.evaluate(() => window.claimed)).toEqual([true, true, false, false]);
});

test("the result stays hidden until the last step, also in a comparison", async ({ app }) => {
  await app.press("End", "ArrowLeft");
  await expect(app.result).toHaveText("?");
  await expect(app.notes).not.toContainText("gives");
  await app.press("c");
  await expect(app.result).toHaveText(["?", "?"]);
  await app.press("ArrowRight");
  await app.expectValue("1", "2");
});

test("the program can be edited, and the clicker works from the editor", async ({ app }) => {
  await app.paste("6 * 7");
  await expect(app.nodes).toHaveText([/⟨6 \* 7, nil⟩ → \?/]);
  await expect(app.result).toHaveText("?");
  await app.press("PageDown", "PageDown", "PageDown");
  await app.expectValue("42");
  await app.press("Escape", "ArrowLeft");
  await app.expectStep(3);
  await expect(app.button("Export")).toBeHidden();
});

test("at 1280x720 the type is large, and each step is in sight", async ({ app, page }) => {
  const pixels = (element) => parseFloat(getComputedStyle(element).fontSize) * (element.getScreenCTM?.().a ?? 1);
  for (let step = 1; step <= 17; step++) {
    await app.expectStep(step);
    await expect(app.currentNode.locator(".current"), `step ${step}`).toBeInViewport({ ratio: 0.99 });
    await expect(app.sentence, `step ${step}`).toBeInViewport({ ratio: 0.99 });
    await app.press("ArrowRight");
  }
  for (const text of [app.editor, app.sentence, app.currentNode.locator(".code").first()]) {
    expect(await text.evaluate(pixels)).toBeGreaterThanOrEqual(16.5);
  }
  await expect(app.editor.locator(".cm-line").last()).toBeInViewport({ ratio: 0.99 });
  expect(await page.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
});
