import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

test.use({ viewport: { width: 1366, height: 768 } });

const cardsHeight = async (page) => Math.round((await page.locator(".card.program").boundingBox()).height);

test("the cards are as tall as their content", async ({ app, page }) => {
  await app.open({ code: PUZZLE });
  await app.expectValue("1");
  expect(await page.locator(".program .cm-scroller").evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  const forSevenLines = await cardsHeight(page);
  await app.paste("1 + 2");
  await expect.poll(() => cardsHeight(page)).toBeLessThan(forSevenLines - 30);
  await app.paste(`${"1 +\n".repeat(200)}1`);
  await app.expectValue("201");
  expect(await cardsHeight(page)).toBeLessThan(768 / 2);
  await expect(app.result).toBeInViewport({ ratio: 0.99 });
});

test("their edge is dragged, or moved by key, and stays there", async ({ app, page }) => {
  await app.open({ code: PUZZLE });
  await app.expectValue("1");
  const [natural, edge] = [await cardsHeight(page), page.getByRole("separator")];
  const { x, y } = await edge.boundingBox();
  await page.mouse.move(x + 100, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + 100, y + 85, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await cardsHeight(page)) - natural - 80)).toBeLessThanOrEqual(1);
  const dragged = await cardsHeight(page);
  await edge.press("ArrowUp");
  await app.reload();
  await expect.poll(() => cardsHeight(page)).toBe(dragged - 24);
  await edge.dblclick({ position: { x: 100, y: 5 } });
  await expect.poll(() => cardsHeight(page)).toBe(natural);
});

test("closed cards leave the result and the legend, and stay closed", async ({ app, page }) => {
  await app.open({ code: PUZZLE });
  await app.button("Hide the cards").click();
  await page.reload();
  await expect(app.button("Show the cards")).toBeVisible();
  await expect(app.editor).toBeHidden();
  await expect(app.result).toBeInViewport();
  await expect(app.legend.locator(".definition").last()).toBeInViewport({ ratio: 0.99 });
  await app.button("Show the cards").click();
  await app.expectProgram(PUZZLE);
});
