import { expect, test } from "@playwright/test";

import { openStage } from "./support/glue.js";

let stage;
let content;

const call = (page, method, argument) => page.evaluate(([name, value]) => window.editor[name](value), [method, argument]);
const events = (page) => page.evaluate(() => window.events);

test.beforeEach(async ({ page }) => {
  stage = await openStage(page);
  content = stage.getByRole("textbox", { name: "Sample" });
  await stage.evaluate((parent) => {
    const record = (event) => window.events.push(event);
    const numbers = (text) =>
      Uint32Array.from([...text.matchAll(/\d+/g)].flatMap(({ index, 0: digits }) => [index, index + digits.length, 1]));
    window.events = [];
    window.editor = window.bigstepGlue.createEditor(parent, "Sample", record, record, numbers);
    parent.querySelector(".cm-editor").style.cssText = "width: 400px; height: 200px";
  });
});

test("setText is silent, and undoable after the first fill", async ({ page }) => {
  for (const text of ["first", "second", "second"]) await call(page, "setText", text);
  await content.press("ControlOrMeta+z");
  await content.press("ControlOrMeta+z");
  expect(await events(page)).toEqual(["first"]);
});

test("Enter keeps the indentation, and Tab and Escape leave", async ({ page }) => {
  await call(page, "setText", "  a");
  await call(page, "select", 99);
  await page.keyboard.press("Enter");
  for (const key of ["Escape", "Tab"]) {
    await content.press(key);
    await expect(content).not.toBeFocused();
  }
  expect(await events(page)).toEqual(["  a\n  "]);
});

test("offsets are those of the given text, even with CRLF", async ({ page }) => {
  await call(page, "setText", "a\r\nb\r\nc 42");
  await call(page, "setMarks", [{ from: 8, to: 99, kind: "use", message: "here" }]);
  await expect(stage.locator(".mark-use[title=here] .tok-number")).toHaveText("42");
  await stage.locator(".mark-use").click({ position: { x: 2, y: 8 } });
  expect(await events(page)).toEqual([8]);
});

test("an error has a message, and shows even where there is no text", async ({ page }) => {
  await call(page, "setText", "let x");
  await call(page, "setMarks", [
    { from: 0, to: 3, kind: "warning", message: "unusual" },
    { from: 5, to: 5, kind: "error", message: "unfinished" },
  ]);
  await expect(stage.locator(".cm-lintPoint-error")).toBeAttached();
  await stage.locator(".cm-lintRange-warning").hover();
  await expect(stage.locator(".cm-tooltip-lint")).toHaveText("unusual");
});

for (const [shape, filler] of [
  ["many lines", "1 +\n"],
  ["one line", "1 + "],
]) {
  test(`a far mark in ${shape} scrolls into view, and only what shows is coloured`, async ({ page }) => {
    const text = `${filler.repeat(60_000)}777 ${filler.repeat(4000)}`;
    const from = text.indexOf("777");
    await call(page, "setText", text);
    await call(page, "setMarks", [{ from, to: from + 3, kind: "use", message: "" }]);
    await expect(stage.locator(".mark-use .tok-number")).toBeInViewport();
    expect(await stage.locator(".tok-number").count()).toBeLessThan(2000);
  });
}

test("a dropped file is left to the page", async ({ page }) => {
  await call(page, "setText", "kept");
  const didBubble = await content.evaluate(async (element) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["dropped"], "a.txt"));
    let didBubble = false;
    document.body.addEventListener("drop", (event) => {
      didBubble = true;
      event.stopPropagation();
    });
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    await new Promise((resolve) => setTimeout(resolve, 100));
    return didBubble;
  });
  expect(didBubble).toBe(true);
  await expect(content).toHaveText("kept");
});
