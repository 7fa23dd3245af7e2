import { test as base } from "@playwright/test";

import { expect } from "./support/app.js";
import { KEYS, WebKit } from "./support/webkit.js";

const test = base.extend({
  webkit: [
    async ({ baseURL }, use) => {
      const webkit = new WebKit();
      try {
        await webkit.start();
        await webkit.open(baseURL);
        await use(webkit);
      } finally {
        await webkit.stop();
      }
    },
    { timeout: 180_000 },
  ],
});

test.describe.configure({ timeout: 300_000 });
test.skip(process.platform !== "linux", "WebKitGTK's driver needs Linux");

const expectResult = (webkit) => expect.poll(() => webkit.read(".crash, [data-testid=result]"));
const expectStep = (webkit) => expect.poll(() => webkit.read("[aria-label=Step]", "value"));

/** What the clipboard holds, as a paste sees it. */
async function paste(webkit) {
  await webkit.evaluate(() => {
    window.pasted = undefined;
    const field = document.body.appendChild(document.createElement("textarea"));
    field.style.cssText = "position: fixed; top: 0";
    field.focus();
    field.onpaste = ({ clipboardData }) => {
      window.pasted = clipboardData.getData("text/plain");
      field.remove();
    };
  });
  await webkit.press(`${KEYS.control}v`);
  await expect.poll(() => webkit.evaluate(() => typeof window.pasted)).toBe("string");
  return webkit.evaluate(() => window.pasted);
}

test("in WebKit: type, toggle the scope, step, share, and find the draft", async ({ webkit, baseURL }) => {
  await webkit.click(".cm-content");
  await webkit.press(`${KEYS.control}a`, ..."let val x = 3 in let val f = fn n => x in ");
  await expectResult(webkit).toMatch(/^Line 1/);
  await webkit.press(..."let val x = 4 in f 0 end end end");
  await expectResult(webkit).toBe("3");
  await webkit.click("[aria-label=Scope] button:nth-child(2)");
  await expectResult(webkit).toBe("4");

  await webkit.press(KEYS.home, KEYS.right, KEYS.right);
  await expectStep(webkit).toBe("3");
  await webkit.click("#menu-Share");
  await expect.poll(() => webkit.read(".receipt")).toBe("Link copied.");
  await webkit.open(await paste(webkit));
  await expectStep(webkit).toBe("3");

  await webkit.open(baseURL);
  await expectResult(webkit).toBe("4");
});

test("in WebKit: what takes time to make is still copied", async ({ webkit }) => {
  await webkit.click("#menu-Export");
  for (const format of ["PNG", "LaTeX", "SVG"]) {
    await webkit.click(`[aria-label="Copy ${format}"]`);
    await expect.poll(() => webkit.read(".receipt")).toBe(`${format} copied.`);
  }
  expect(await paste(webkit)).toContain("<svg");
});
