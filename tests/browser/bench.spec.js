// The stepping benchmark must not take a page that does nothing for a quick one.

import { withPage } from "../../bench/page.js";
import { timeActions } from "../../bench/stepping.js";
import { loop } from "../../bench/workloads.js";
import { expect, test } from "./support/app.js";

const SAMPLES = 8;

/** `dead` is a key, or a type of event, that never reaches the page. */
function measure(browser, url, dead) {
  return withPage({ browser, url }, loop(7), async (page) => {
    await page.evaluate((dead) => {
      const swallow = (event) => [event.key, event.type].includes(dead) && event.stopImmediatePropagation();
      for (const type of ["keydown", "input"]) addEventListener(type, swallow, { capture: true });
    }, dead);
    return page.evaluate(timeActions, SAMPLES);
  });
}

test("the stepping benchmark measures a page that works", async ({ browser, baseURL }) => {
  expect((await measure(browser, baseURL, "nothing")).step).toHaveLength(SAMPLES);
});

const COMPLAINTS = { ArrowRight: "a key led to", input: "a seek led to", f: "a fold worked in 0" };

for (const [dead, complaint] of Object.entries(COMPLAINTS)) {
  test(`the stepping benchmark fails when \`${dead}\` is dead`, async ({ browser, baseURL }) => {
    await expect(measure(browser, baseURL, dead)).rejects.toThrow(complaint);
  });
}
