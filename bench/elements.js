// The most elements that the page holds, over the views that draw the most.

import { atMost } from "./figures.js";
import { withPage } from "./page.js";
import { fib, LARGE, loop, recursion, STEPPED, steppedLoop } from "./workloads.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

const LINKS = {
  loop: loop(LARGE),
  "`fib 23`": fib(23),
  "`fib 23` compared": { ...fib(23), scope: "both" },
  "recursion compared": { ...recursion(100_000), scope: "both" },
  "small steps": steppedLoop(STEPPED),
  "big and small steps": { ...loop(STEPPED), semantics: "big+small" },
  "small steps unfolded": { ...steppedLoop(400), unfold: 1 },
  "a race": { lang: "while-nielson", semantics: "small", code: [..."abcdefgh"].map((name) => `${name} := 1`).join(" par ") },
  // Close to the largest trees that "Unfold all" is offered for.
  "loop unfolded": { ...loop(380), unfold: 1 },
  "`fib 11` compared, unfolded": { ...fib(11), scope: "both", unfold: 1, unfold2: 1 },
};

/** @type {(site: Site) => Promise<Figure[]>} */
export async function elements(site) {
  const counts = [];
  for (const [name, link] of Object.entries(LINKS)) {
    await withPage(site, link, async (page) => {
      const slider = page.getByRole("slider", { name: "Step" });
      const last = Number(await slider.getAttribute("max"));
      for (const tab of await page.getByRole("group", { name: "View" }).getByRole("button").all()) {
        await tab.click();
        for (const step of [last >> 1, last]) {
          await slider.fill(String(step));
          const count = await page.evaluate(() => window.bench.frame().then(() => document.querySelectorAll("*").length));
          counts.push({ count, where: `${name}, ${await tab.textContent()}` });
        }
      }
    });
  }
  const most = counts.reduce((a, b) => (b.count > a.count ? b : a));
  return [atMost("Most page elements", most.where, most.count, 5_000)];
}
