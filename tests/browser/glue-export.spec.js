import { expect, test } from "@playwright/test";

import { openStage } from "./support/glue.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test.beforeEach(({ page }) => openStage(page));

test("a PNG is twice the size of its SVG, unless no canvas is that large", async ({ page }) => {
  const sizeOfPng = (width) =>
    page.evaluate(async (width) => {
      const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="100"/>`;
      const bitmap = await createImageBitmap(await window.bigstepGlue.svgToPng(svg));
      return [bitmap.width, bitmap.height];
    }, width);
  expect(await sizeOfPng(300)).toEqual([600, 200]);
  expect(await sizeOfPng(32_768)).toEqual([16_384, 50]);
});

test("text is copied without the clipboard API", async ({ page }) => {
  const outcome = await page.evaluate(async () => {
    const { clipboard } = navigator;
    Object.defineProperty(navigator, "clipboard", { value: undefined });
    return [await window.bigstepGlue.copyText("⟨1⟩"), await clipboard.readText()];
  });
  expect(outcome).toEqual([true, "⟨1⟩"]);
});

test("a download keeps its name", async ({ page }) => {
  const started = page.waitForEvent("download");
  await page.evaluate(() => window.bigstepGlue.download("tree.typ", "$1$"));
  expect((await started).suggestedFilename()).toBe("tree.typ");
});
