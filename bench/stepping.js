// A step, a seek and a fold on the large tree, against a small one.

import assert from "node:assert/strict";

import { atMost, median, number } from "./figures.js";
import { withPage } from "./page.js";
import { LARGE, loop } from "./workloads.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

/** Rounds of the loop whose tree has 95 nodes. */
const SMALL = 7;
const SAMPLES = 40;
const TURNS = 3;

/** Runs in the page. Throws if an action has no effect, since doing nothing is quick on any tree.
 * @type {(samples: number) => Promise<Record<string, number[]>>} */
export async function timeActions(samples) {
  const { frame, painted } = window.bench;
  const PATIENCE_FRAMES = 3;
  let hasChanged = false;
  const everything = { subtree: true, childList: true, attributes: true, characterData: true };
  new MutationObserver(() => (hasChanged = true)).observe(document.querySelector(".page"), everything);

  // Acting at the start of a frame leaves out the wait for the display, which would hide any difference.
  async function time(act) {
    await frame();
    hasChanged = false;
    const start = performance.now();
    act();
    await painted();
    for (let waited = 0; !hasChanged && waited < PATIENCE_FRAMES; waited++) await frame().then(painted);
    return performance.now() - start;
  }
  const press = (key) => () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const slider = () => document.querySelector("input[aria-label=Step]");
  const seek = (step) => () => {
    slider().value = step;
    slider().dispatchEvent(new Event("input", { bubbles: true }));
  };
  const rows = () => document.querySelectorAll(".viewer [data-row]").length;
  // Not the slider's value, which a seek sets by itself.
  function mustShow(step, action) {
    const shown = parseInt(slider().getAttribute("aria-valuetext").replaceAll(",", ""));
    if (shown !== step) throw new Error(`a ${action} led to step ${shown}, not ${step}`);
  }

  const times = { step: [], seek: [], fold: [] };
  for (let sample = 1; sample <= samples; sample++) {
    // Multiples of the golden ratio spread evenly, and each is far from the last.
    const step = Math.ceil((0.02 + 0.95 * ((sample * 0.618034) % 1)) * slider().max);
    times.seek.push(await time(seek(step)));
    mustShow(step, "seek");
    times.step.push(await time(press("ArrowRight")));
    mustShow(step + 1, "key");
    const before = rows();
    const folding = await time(press("f"));
    const folded = rows();
    const unfolding = await time(press("f"));
    // A node without premises has nothing to fold.
    if (folded !== before && rows() !== folded) times.fold.push((folding + unfolding) / 2);
  }
  if (times.fold.length < samples / 4) throw new Error(`a fold worked in ${times.fold.length} of ${samples} places`);
  return times;
}

/** The layouts take turns, so that a change in the machine's load falls on both. @type {(site: Site) => Promise<Figure>} */
async function cutAgainstWide(site) {
  const steps = { cut: [], wide: [] };
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [layout, times] of Object.entries(steps)) {
      await withPage(site, { ...loop(SMALL), layout }, async (page) => {
        times.push(...(await page.evaluate(timeActions, SAMPLES)).step);
        assert.equal((await page.locator(".viewer .heading").count()) > 0, layout === "cut");
      });
    }
  }
  const [cut, wide] = [median(steps.cut), median(steps.wide)];
  return atMost("Cut layout ÷ wide: a step", `${number(cut)} ÷ ${number(wide)} ms`, cut / wide, 1);
}

/** @type {(site: Site) => Promise<Figure[]>} */
export async function stepping(site) {
  const timesOn = (rounds) => withPage(site, loop(rounds), (page) => page.evaluate(timeActions, SAMPLES));
  const [small, large] = [await timesOn(SMALL), await timesOn(LARGE)];
  const bySize = Object.keys(small).map((action) => {
    const [before, after] = [median(small[action]), median(large[action])];
    return atMost(`Large tree ÷ small: a ${action}`, `${number(after)} ÷ ${number(before)} ms`, after / before, 2);
  });
  return [...bySize, await cutAgainstWide(site)];
}
