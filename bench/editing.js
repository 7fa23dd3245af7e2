// Edits made while long runs are going: the longest task, and the growth of memory.

import assert from "node:assert/strict";

import { atMost, number } from "./figures.js";
import { finished, focusEndOfProgram, withPage } from "./page.js";
import { endless, endlessRecursion, LARGE, loop } from "./workloads.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

const KEYS = 40;
const EDITS = 100;
const WARM_UP_EDITS = 4;
/** In milliseconds. Some pauses cancel a run early, some late, and some let it end. */
const PAUSES = [10, 30, 60, 120, 400];

/** An editor that took no input would have no long task and no growth. */
async function mustShow(page, code) {
  assert.equal(await page.locator(".program .cm-content").textContent(), code);
}

const megabytes = (page) => page.evaluate(() => window.bench.memory.buffer.byteLength / 1e6);

/** The long-task API is silent below 50 ms, so this reads a trace. @type {(site: Site) => Promise<Figure>} */
function longestTask(site) {
  return withPage(site, endless, async (page) => {
    await focusEndOfProgram(page);
    await site.browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    for (let key = 0; key < KEYS; key++) {
      await page.keyboard.press(key % 2 ? "Backspace" : "1");
      await page.waitForTimeout(PAUSES[key % PAUSES.length]);
    }
    await finished(page);
    const { traceEvents } = JSON.parse(await site.browser.stopTracing());
    await page.keyboard.press("1");
    await mustShow(page, `${endless.code}1`);
    const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
    const isOnPage = (event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid);
    const tasks = traceEvents.filter((event) => event.name === "RunTask" && event.dur && isOnPage(event));
    const longest = tasks.map(({ dur }) => dur / 1000).reduce((a, b) => Math.max(a, b));
    return atMost("Longest task while typing, ms", `${KEYS} keys, ${number(tasks.length)} tasks`, longest, 50);
  });
}

/** @type {(site: Site) => Promise<Figure>} */
function memoryGrowth(site) {
  return withPage(site, endless, async (page) => {
    await focusEndOfProgram(page);
    const megabytesAfter = async (edits, wait) => {
      for (let edit = 0; edit < edits; edit++) {
        const { code } = edit % 2 ? endless : loop(LARGE);
        await page.keyboard.press("ControlOrMeta+a");
        await page.keyboard.insertText(code);
        await wait(edit);
        await mustShow(page, code);
      }
      await finished(page);
      return megabytes(page);
    };
    const before = await megabytesAfter(WARM_UP_EDITS, () => page.waitForTimeout(100).then(() => finished(page)));
    const after = await megabytesAfter(EDITS, (edit) => page.waitForTimeout(PAUSES[edit % PAUSES.length]));
    return atMost(`Memory after ${EDITS} edits ÷ before`, `${number(after)} ÷ ${number(before)} MB`, after / before, 1);
  });
}

/** @type {(site: Site) => Promise<Figure>} */
function memoryOfComparison(site) {
  return withPage(site, endlessRecursion, async (page) => {
    const before = await megabytes(page);
    await focusEndOfProgram(page);
    await page.keyboard.press("1");
    await page.locator(".page.running").waitFor();
    await finished(page);
    await mustShow(page, `${endlessRecursion.code}1`);
    const after = await megabytes(page);
    return atMost("Compare: memory after an edit ÷ before", `${number(after)} ÷ ${number(before)} MB`, after / before, 1.25);
  });
}

/** @type {(site: Site) => Promise<Figure[]>} */
export const editing = async (site) => [await longestTask(site), await memoryGrowth(site), await memoryOfComparison(site)];
