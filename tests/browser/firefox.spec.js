// Playwright drives only its own patched Firefox, so these tests drive the system's over WebDriver BiDi.

import { test as base } from "@playwright/test";
import puppeteer from "puppeteer-core";

import { expect } from "./support/app.js";
import { firefoxPath } from "./support/browsers.js";
import { DEEP, LONG } from "./support/depth.js";
import { fragment, PUZZLE } from "./support/programs.js";

const test = base.extend({
  firefox: [
    async ({ baseURL }, use) => {
      const browser = await puppeteer.launch({
        browser: "firefox",
        executablePath: firefoxPath,
        defaultViewport: { width: 1440, height: 900 },
        timeout: 120_000,
      });
      const problems = [];
      const open = async (address = baseURL) => {
        const page = await (await browser.createBrowserContext()).newPage();
        page.setDefaultTimeout(120_000);
        page.on("pageerror", (error) => problems.push(String(error)));
        page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
        await page.goto(address);
        await page.waitForSelector(".cm-content");
        return page;
      };
      await use(open);
      await browser.close();
      expect(problems).toEqual([]);
    },
    { timeout: 180_000 },
  ],
});

test.describe.configure({ timeout: 300_000 });

const read = (page, selector, property) => page.$eval(selector, (element, name) => element[name], property);
const expectResult = (page) => expect.poll(() => read(page, ".crash, [data-testid=result]", "textContent"));
const expectStep = (page) => expect.poll(() => read(page, "[aria-label=Step]", "value"));

test("in Firefox: type the puzzle, toggle the scope, step, and share the step", async ({ firefox }) => {
  const page = await firefox();
  await page.focus(".cm-content");
  await page.evaluate(() => getSelection().selectAllChildren(document.activeElement));
  await page.keyboard.type("0 + ");
  await expectResult(page).toMatch(/^Line 1/);
  await page.keyboard.type(PUZZLE.replace(/\s+/g, " "));
  await expectResult(page).toBe("1");
  await page.click("[aria-label=Scope] ::-p-text(Dynamic)");
  await expectResult(page).toBe("2");

  for (const key of ["Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expectStep(page).toBe("3");
  await page.click("header ::-p-text(Share)");
  await page.waitForSelector("[aria-label=Share] input");

  const stranger = await firefox(await read(page, "[aria-label=Share] input", "value"));
  await expectStep(stranger).toBe("3");
  await expectResult(stranger).toBe("2");
});

test("in Firefox: every construct nests 200 deep, and flat chains may be long", async ({ firefox }) => {
  const page = await firefox();
  for (const [title, lang, code, result] of [...DEEP, ...LONG]) {
    await test.step(title, async () => {
      await page.evaluate((hash) => void (location.hash = hash), fragment({ lang, code }));
      await expectResult(page).toBe(result);
    });
  }
});
