import { App, expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

/** Opens long course notes, of the page's own origin, that hold the snippet which Share offers for the puzzle. */
async function openNotes(app) {
  const { page } = app;
  await app.open({ step: 4, code: PUZZLE });
  await app.button("Share").click();
  const snippet = await page.getByRole("textbox", { name: /course notes/ }).inputValue();
  const body = `<!doctype html><link rel="icon" href="data:,">
    <div style="width: 700px; height: 4000px">${snippet}</div>`;
  await page.route("**/notes.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("notes.html");
  const embedded = new App(page, page.frameLocator("iframe"));
  await embedded.expectStep(4);
  return embedded;
}

test("the snippet shows a compact page, with a link to the full one", async ({ app, context }) => {
  const embedded = await openNotes(app);
  await expect(embedded.button("Export")).toHaveCount(0);
  await embedded.button("Next").click();
  await expect(embedded.currentNode).toBeInViewport();
  const overflow = (root) => [root.scrollWidth - root.clientWidth, root.scrollHeight - root.clientHeight];
  expect(await embedded.root.locator("html").evaluate(overflow)).toEqual([0, 0]);

  const link = embedded.root.getByRole("link", { name: /Open in Bigstep/ });
  const [tab] = await Promise.all([context.waitForEvent("page"), link.click()]);
  const full = new App(tab);
  await full.expectStep(5);
  await expect(full.button("Export")).toBeVisible();
});

test("it never touches the visitor's storage", async ({ app, page }) => {
  await app.open();
  await app.paste("111");
  await app.expectValue("111");
  await page.addInitScript(() => {
    if (window === top) return;
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, name, { get: () => console.error(`the embedded page used ${name}`) });
    }
  });
  const embedded = await openNotes(app);
  await embedded.paste("222");
  await embedded.expectValue("222");
  await app.open();
  await app.expectProgram("111");
});

test("it neither moves the notes nor traps their scrolling", async ({ app, page }) => {
  const embedded = await openNotes(app);
  const scrolled = () => page.evaluate(() => scrollY);
  await embedded.viewport.press("End");
  await embedded.expectStep(17);
  expect(await scrolled()).toBe(0);

  await embedded.viewport.hover();
  await expect(async () => {
    await page.mouse.wheel(0, 100);
    expect(await scrolled()).toBeGreaterThan(0);
  }).toPass();
});
