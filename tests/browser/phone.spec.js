import { expect, test } from "./support/app.js";

test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

test("on a phone, stepping keeps the current node and the buttons in sight together", async ({ app, page }) => {
  // Not `tap()`, which scrolls the page to reach a button.
  const tap = async (name) => {
    const { x, y, width, height } = await app.button(name).boundingBox();
    await page.touchscreen.tap(x + width / 2, y + height / 2);
  };
  await app.open();
  await app.viewport.evaluate((element) => element.scrollIntoView());
  await tap("First");
  for (let step = 2; step <= 12; step++) {
    await tap("Next");
    await app.expectStep(step);
    await expect(app.currentNode, `step ${step}`).toBeInViewport();
    await expect(app.sentence, `step ${step}`).toBeInViewport();
  }
});

test("on a phone, every menu opens within the screen's width", async ({ app }) => {
  await app.open();
  const menus = { "Language Three": "Language", Examples: "Examples", Export: "Export", Share: "Share" };
  for (const [button, menu] of Object.entries(menus)) {
    await app.button(button).tap();
    const { x, width } = await app.group(menu).boundingBox();
    expect(x, menu).toBeGreaterThanOrEqual(0);
    expect(x + width, menu).toBeLessThanOrEqual(360);
    await app.button(button).tap();
  }
});
