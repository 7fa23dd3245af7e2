import { deflateRawSync, inflateRawSync } from "node:zlib";

import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

test("a link written by hand needs only its code, and + is a plus", async ({ app }) => {
  await app.open("./#colour=red&code=1+2");
  await app.expectValue("3");
  await app.expectStep(4);
});

test("the address follows the state, and the history does not grow", async ({ app, page }) => {
  await app.open({ code: "1" });
  const entries = await page.evaluate(() => history.length);
  await app.paste("6*");
  await page.keyboard.type("7");
  await app.setScope("Dynamic");
  await app.press("Home", "ArrowRight");
  await expect(page).toHaveURL(/#v=1&lang=three&scope=dynamic&step=2&code=6%2A7$/);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("editing the address updates the page, and Back returns", async ({ app, page }) => {
  await app.open({ code: "1 + 1" });
  await app.follow({ lang: "letadd", env: "a = 4", code: "a + a" });
  await app.expectValue("8");
  await expect(app.button("LETADD")).toBeVisible();
  await page.goBack();
  await app.expectProgram("1 + 1");
  await app.expectValue("2");
});

test("a link restores all that its sender saw", async ({ app, stranger }) => {
  await app.open({ scope: "dynamic", env: "k = 3", step: 14, code: PUZZLE });
  await app.press("f");
  for (const name of ["AST", "Write out", "Zoom in"]) await app.button(name).click();
  await app.press("ArrowRight");
  await app.expectStep(15);

  await stranger.open(await app.share());
  await stranger.expectStep(15);
  const seen = ({ page }) => page.getByRole("main").ariaSnapshot();
  expect(await seen(stranger)).toBe(await seen(app));
  expect((await stranger.tree.boundingBox()).width).toBeCloseTo((await app.tree.boundingBox()).width, 0);
});

test("a shared link has nothing that chat or Markdown would cut off", async ({ app, stranger }) => {
  const code = "(* å & 100% # *) 2 * (3 + 4)";
  await app.open({ code });
  const link = await app.share();
  expect(new URL(link).hash).toMatch(/^#[\w%&=.-]*\w$/);
  await stranger.open(link);
  await stranger.expectProgram(code);
});

test("a long program travels as raw deflate, both ways", async ({ app }) => {
  const code = Array(300).fill("1").join(" + ");
  await app.open({ z: deflateRawSync(code).toString("base64url") });
  await app.expectValue("300");
  const packed = new URLSearchParams(new URL(await app.share()).hash.slice(1)).get("z");
  expect(inflateRawSync(Buffer.from(packed, "base64url")).toString()).toBe(code);
});

test("Share offers the link, a QR code and an iframe snippet", async ({ app, page }) => {
  await app.open({ step: 4, code: PUZZLE });
  const link = await app.share();
  await app.button("Share").click();
  await expect(app.field("Link")).toHaveValue(link);
  await expect(page.getByRole("img", { name: /QR code/ })).toBeInViewport({ ratio: 1 });
  await app.button("Copy the snippet").click();
  await expect.poll(() => app.clipboard()).toMatch(/^<iframe src="[^"]*step=4[^"]*embed=1[^"]*" title="/);
});

test("Share says when the room cannot reach its address", async ({ app, page, baseURL }) => {
  await app.open();
  await app.button("Share").click();
  await expect(app.group("Share")).toContainText("make room");

  // The same server under a public name. No request leaves the machine.
  const hosted = "https://bigstep.example/";
  await page.route(`${hosted}**`, async (route) =>
    route.fulfill({ response: await route.fetch({ url: route.request().url().replace(hosted, baseURL) }) }),
  );
  await app.open(hosted);
  await app.button("Share").click();
  await expect(app.field("Link")).toHaveValue(/^https:\/\/bigstep/);
  await expect(app.group("Share")).not.toContainText("make room");
});

test("a link restores where its sender had panned to", async ({ app, stranger, page }) => {
  await app.open({ zoom: 300, code: PUZZLE });
  const scroll = ({ viewport }) => viewport.evaluate((element) => element.scrollLeft);
  const panned = (await scroll(app)) + 500;
  await app.viewport.hover();
  await page.mouse.wheel(500, 0);
  await expect.poll(() => scroll(app)).toBe(panned);
  await stranger.open(await app.share());
  await expect.poll(async () => Math.abs((await scroll(stranger)) - panned)).toBeLessThan(10);
});
