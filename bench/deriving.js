// The large loop in the browser, against the command-line tool. Each sample is the first run in a new tab.

import assert from "node:assert/strict";

import { atMost, median, number } from "./figures.js";
import { focusEndOfProgram, withPage } from "./page.js";
import { expectedOfLoop, LARGE, loop } from "./workloads.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

const RUNS = 7;

/** @type {(site: Site) => Promise<number>} */
function throughApi(site) {
  return withPage(site, loop(1), async (page) => {
    const { ms, ...derived } = await page.evaluate(async (program) => {
      const start = performance.now();
      const { size, state } = await window.bigstep.derive(program);
      return { ms: performance.now() - start, nodes: size, sum: Number(state.t) };
    }, loop(LARGE));
    assert.deepEqual(derived, expectedOfLoop(LARGE));
    return ms;
  });
}

/** From the key that completes the program to the paint of its result and tree. @type {(site: Site) => Promise<number>} */
function throughEditor(site) {
  const { code, ...rest } = loop(LARGE);
  return withPage(site, { ...rest, code: code.slice(0, -1) }, async (page) => {
    await focusEndOfProgram(page);
    await page.evaluate(() => {
      const pressed = new Promise((resolve) => addEventListener("keydown", resolve, { capture: true }));
      window.bench.ms = pressed.then(async ({ timeStamp }) => {
        do await window.bench.frame();
        while (!document.querySelector(".page:not(.running):has([data-outcome=value]) .viewer [data-row]"));
        await window.bench.painted();
        return performance.now() - timeStamp;
      });
    });
    await page.keyboard.type(code.at(-1));
    return page.evaluate(() => window.bench.ms);
  });
}

/** @type {(site: Site, nativeMs: number) => Promise<Figure[]>} */
export async function deriving(site, nativeMs) {
  const figures = [];
  for (const [name, measure] of Object.entries({ "`bigstep.derive`": throughApi, "key to paint": throughEditor })) {
    const samples = [];
    while (samples.length < RUNS) samples.push(await measure(site));
    const ms = median(samples);
    figures.push(atMost(`Browser ÷ native: ${name}`, `${number(ms)} ÷ ${number(nativeMs)} ms`, ms / nativeMs, 3));
  }
  return figures;
}
