import { execFileSync } from "node:child_process";

import { expect, test } from "./support/app.js";
import { FACT, LOOP } from "./support/programs.js";

test.use({ locale: "en-GB" });

/** The page's text, each of its pages' size, and each word with its place, all in points. */
async function printed(page) {
  const input = await page.pdf({ preferCSSPageSize: true });
  const poppler = (tool, ...options) => execFileSync(tool, options, { input, encoding: "utf8" });
  const xml = poppler("pdftohtml", "-xml", "-zoom", "1", "-stdout", "-i", "-", "unused");
  const numbers = (pattern) => [...xml.matchAll(pattern)].map((match) => match.slice(1).map(Number));
  return {
    pages: poppler("pdftotext", "-raw", "-", "-").split("\f").slice(0, -1),
    sizes: numbers(/<page [^>]*height="(\d+)" width="(\d+)"/g),
    fontSizes: numbers(/<fontspec [^>]*size="(\d+)"/g).flat(),
    edges: numbers(/<text [^>]*left="(\d+)" width="(\d+)"/g),
  };
}

for (const program of [LOOP, FACT]) {
  test(`the ${program.lang} homework prints on A4 at 10 pt or more, dark on light, without controls`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme: "dark" });
    await app.open({ zoom: 300, ...program });
    await app.expectOutcome("value");
    const { pages, sizes, fontSizes, edges } = await printed(page);
    expect(sizes.every(([height, width]) => Math.abs(height - 842) < 2 && Math.abs(width - 595) < 2)).toBe(true);
    expect(Math.min(...fontSizes)).toBeGreaterThanOrEqual(10);
    expect(edges.filter(([left, width]) => left < 42 || left + width > 553)).toEqual([]);
    const text = pages.join("").replaceAll(/\s/g, "");
    for (const part of [program.code.replaceAll(/\s/g, ""), "where"]) expect(text).toContain(part);
    expect(text).not.toMatch(/Examples|Share|…/);
    await expect(page.locator(".printout")).toHaveCount(0);
  });
}

/** Clicks a Print button, and gives what the page holds for the printer when the browser's own `print()` begins. */
async function printoutAfter(page, button) {
  await page.evaluate(() => {
    const read = () => document.querySelector(".printout")?.textContent;
    window.atPrint = new Promise((resolve) => addEventListener("beforeprint", () => resolve(read()), { capture: true }));
  });
  await button.click();
  return page.evaluate(() => window.atPrint);
}

test("Print has drawn its pages by the time that the browser takes them", async ({ app, page }) => {
  await app.open(LOOP);
  await app.button("Export").click();
  expect(await printoutAfter(page, app.button("Print"))).toMatch(/IMP \(Hills\).*Derivation.*𝒟1 =.*where/u);
});

// Chrome ignores a second `print()` that comes soon after the first, so each has a page of its own.
test("a quiz is printed with its key", async ({ app, page }) => {
  await app.open(LOOP);
  await app.button("Export").click();
  await app.button("Quiz key").click();
  expect(await printoutAfter(page, app.button("Print"))).toMatch(/Quiz: .*Name.*Answers.*Key: .*Q1:/);
});

test("a quiz is printed from Practice, without its key", async ({ app, page }) => {
  await app.open({ practice: "blanks", ...LOOP });
  const quiz = await printoutAfter(page, app.button("Print the quiz"));
  expect(quiz).toMatch(/Quiz: IMP \(Hills\)Name.*Q5 /);
  expect(quiz).not.toContain("Key");
});
