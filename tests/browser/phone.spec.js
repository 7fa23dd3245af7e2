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

test("on a phone, a pinch zooms the tree and a drag pans it", async ({ app, page, context }) => {
  await app.open();
  await app.viewport.evaluate((element) => element.scrollIntoView());
  const touch = await context.newCDPSession(page);
  const y = (await app.viewport.boundingBox()).y + 60;
  const slide = async (fingers) => {
    for (let step = 0; step <= 5; step++) {
      const touchPoints = fingers.map(([from, to], id) => ({ id, x: from + ((to - from) * step) / 5, y }));
      await touch.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };

  const before = await app.tree.boundingBox();
  await slide([[140, 100], [220, 260]]);
  await expect.poll(async () => (await app.tree.boundingBox()).width).toBeGreaterThan(1.5 * before.width);
  expect(await page.evaluate(() => visualViewport.scale)).toBe(1);

  const { x } = await app.tree.boundingBox();
  await slide([[280, 80]]);
  await expect.poll(async () => (await app.tree.boundingBox()).x).toBeLessThan(x - 100);
});
