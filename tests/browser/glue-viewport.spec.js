import { expect, test } from "@playwright/test";

import { openStage } from "./support/glue.js";

test.use({ hasTouch: true });

let box;

const scale = () => box.evaluate((element) => window.bigstepGlue.scaleOf(element));
const scroll = () => box.evaluate((element) => [element.scrollLeft, element.scrollTop]);

/** The point of the drawing that is under a point of the window. */
const drawingAt = (x, y) =>
  box.evaluate(
    (element, point) => {
      const { x, y } = DOMPoint.fromPoint(point).matrixTransform(element.firstChild.getScreenCTM().inverse());
      return [x, y];
    },
    { x, y },
  );
const near = (point) => point.map((coordinate) => expect.closeTo(coordinate, -1));

test.beforeEach(async ({ page }) => {
  const stage = await openStage(page);
  box = stage.locator("div");
  await stage.evaluate((parent) => {
    parent.innerHTML = `<div style="width: 600px; height: 400px; overflow: auto"><svg viewBox="0 0 4000 2000"
      style="display: block; max-width: none"><rect class="current" x="3000" y="100" width="100" height="20"/></svg></div>`;
    const element = parent.firstChild;
    window.zoomTo = (scale) => {
      Object.assign(element.firstChild.style, { width: `${4000 * scale}px`, height: `${2000 * scale}px` });
      window.bigstepGlue.settle(element, false);
    };
    window.bigstepGlue.attachViewport(element, window.zoomTo);
    window.zoomTo(1);
    window.clicks = 0;
    element.addEventListener("click", () => window.clicks++);
    element.scrollTo(2000, 1000);
    return new Promise((resolve) => element.addEventListener("scroll", () => resolve()));
  });
});

test("a drag pans, and is not a click", async ({ page }) => {
  await page.mouse.move(300, 200);
  await page.mouse.down();
  await page.mouse.move(200, 250, { steps: 5 });
  await page.mouse.up();
  expect(await scroll()).toEqual([2100, 950]);
  expect(await page.evaluate(() => window.clicks)).toBe(0);
  await page.mouse.click(300, 200, { delay: 20 });
  expect(await page.evaluate(() => window.clicks)).toBe(1);
});

test("the wheel scrolls, and with ctrl zooms about the pointer", async ({ page }) => {
  await page.mouse.move(100, 100);
  await page.mouse.wheel(0, 50);
  await expect.poll(scroll).toEqual([2000, 1050]);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await expect.poll(scale).toBeGreaterThan(1.1);
  expect(await drawingAt(100, 100)).toEqual(near([2100, 1150]));
});

test("a pinch zooms the drawing and not the page", async ({ page }) => {
  const session = await page.context().newCDPSession(page);
  const touch = (type, reach) => {
    const touchPoints = [-reach, reach].map((offset, id) => ({ id, x: 200 + offset, y: 100 }));
    return session.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await touch("touchStart", 50);
  for (const reach of [75, 100]) await touch("touchMove", reach);
  await expect.poll(scale).toBeCloseTo(2, 1);
  expect(await page.evaluate(() => visualViewport.scale)).toBe(1);
  expect(await drawingAt(200, 100)).toEqual(near([2200, 1100]));
});

test("a zoom with no gesture keeps the centre", async ({ page }) => {
  const centre = await drawingAt(300, 200);
  await page.evaluate(() => window.zoomTo(0.5));
  expect(await drawingAt(300, 200)).toEqual(near(centre));
});

test("following scrolls the least distance that shows the current node", async () => {
  await box.evaluate((element) => window.bigstepGlue.settle(element, true));
  expect(await scroll()).toEqual([3100 + 48 - 600, 100 - 48]);
});
