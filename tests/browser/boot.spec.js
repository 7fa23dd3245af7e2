import { expect, test } from "@playwright/test";

import { openStage } from "./support/glue.js";

test.use({ serviceWorkers: "block" });

test("loads each file once, from its own origin, within its policy", async ({ page, baseURL }) => {
  const requests = [];
  const errors = [];
  page.on("request", (request) => requests.push(request.url()));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await openStage(page);
  expect(requests.filter((url) => !url.startsWith(baseURL))).toEqual([]);
  expect(requests).toEqual([...new Set(requests)]);
  expect(errors).toEqual([]);
  await expect(page.addScriptTag({ content: "1" })).rejects.toThrow(/Content Security Policy/);
});

test("bigstep.derive can be called before the wasm arrives", async ({ page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.bin", (route) => released.then(() => route.continue()));
  await page.goto("./", { waitUntil: "domcontentloaded" });
  await expect(page.getByText("Loading…")).toBeVisible();
  await page.evaluate(() => void (window.answer = window.bigstep.derive({ lang: "one", code: "1 + 2" })));
  release();
  expect(await page.evaluate(() => window.answer)).toBeTruthy();
});

for (const file of ["*.bin", "start-*.js"]) {
  test(`says so when ${file} cannot be downloaded`, async ({ page }) => {
    await page.route(`**/${file}`, (route) => route.abort());
    await page.goto("./");
    await expect(page.getByRole("status")).toContainText("could not be downloaded");
    await expect(page.evaluate(() => window.bigstep.derive({}))).rejects.toThrow("could not be downloaded");
  });
}

test("says so when the first script cannot be downloaded", async ({ page }) => {
  await page.route("**/boot-*.js", (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("could not be downloaded");
});

test("a browser that lacks :has() is told so, even if it cannot read the scripts", async ({ page }) => {
  await page.addInitScript(() => {
    const { supports } = CSS;
    CSS.supports = (...query) => !query.join().includes(":has(") && supports(...query);
  });
  await page.goto("./");
  await expect(page.evaluate(() => window.bigstep.derive({}))).rejects.toThrow("too old");
  await page.route("**/boot-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "new syntax!" }));
  await page.reload();
  await expect(page.getByRole("status")).toContainText("Firefox 121, Safari 16.2");
});

test("says so when WebAssembly is off", async ({ page }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("needs WebAssembly");
});

test("says so when JavaScript is off", async ({ browser, baseURL }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(baseURL);
  await expect(page.locator("noscript p")).toBeVisible();
  await expect(page.getByText("Loading…")).toBeHidden();
  await page.close();
});

test("a stack overflow shows the crash banner, whose link starts afresh", async ({ page }) => {
  const stage = await openStage(page);
  await stage.evaluate((element) => {
    element.remove();
    const recurse = () => 1 + recurse();
    window.bigstepGlue.nextTask(recurse);
    window.bigstepGlue.nextTask(recurse);
  });
  await expect(page.locator(".crash")).toContainText("Bigstep stopped. Your draft is saved.");
  await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name: "safe mode" }).click()]);
  expect(await page.evaluate(() => performance.getEntriesByType("navigation")[0].name)).toContain("#safe=1");
  await expect(page.locator(".crash")).toHaveCount(0);
});
