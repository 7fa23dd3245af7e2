// Opens the built page, and drives it as a user does.

/** @import { Browser, Page } from "@playwright/test" */
/** @import { Program } from "./workloads.js" */
/** @typedef {{ browser: Browser, url: string }} Site */

/** Runs in the page before its own scripts, and leaves the instruments in `window.bench`. */
function instrument() {
  const frame = () => new Promise(requestAnimationFrame);
  /** A message sent during a frame arrives once that frame's style, layout and paint are done. */
  const painted = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
  window.bench = { frame, painted };
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const original = WebAssembly[name];
    WebAssembly[name] = async (...parameters) => {
      const made = await original(...parameters);
      window.bench.memory = (made.instance ?? made).exports.memory;
      return made;
    };
  }
}

/** @type {(page: Page) => Promise<unknown>} */
export const finished = (page) => page.locator(".page:not(.running)").waitFor();

/** Gives `use` a tab of a new profile, once the link's run is done.
 * @type {<T>(site: Site, link: Program & Record<string, unknown>, use: (page: Page) => Promise<T>) => Promise<T>} */
export async function withPage({ browser, url }, { maxNodes, ...link }, use) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  await page.addInitScript(instrument);
  const fields = Object.entries(maxNodes ? { ...link, max: maxNodes } : link);
  await page.goto(`${url}#${fields.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`);
  await finished(page);
  await page.evaluate(() => document.fonts.ready.then(window.bench.frame).then(window.bench.painted));
  const result = await use(page);
  await page.close();
  return result;
}

/** @type {(page: Page) => Promise<void>} */
export async function focusEndOfProgram(page) {
  await page.locator(".program .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+End");
}
