// Reading a language file, against reading the rules of `caml`. It is timed in the page, which reads on each edit.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { atMost, median, number } from "./figures.js";
import { TOOL } from "./native.js";
import { withPage } from "./page.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

const FOLDER = "src/languages/files";
const ROUNDS = 15;
/** The page's clock is too coarse for one reading. */
const READINGS = 10;

/** @type {(lang: string) => { lang: string, rules: string }} */
const withRules = (lang) => ({
  lang,
  rules: execFileSync(TOOL, ["rules", "--lang", lang, "--scope", "both"], { encoding: "utf8" }),
});

/** Runs in the page. A new comment makes each text one that has not been read.
 * @type {(job: { files: { lang: string, rules: string }[], round: number, readings: number }) => Promise<number[]>} */
async function timeEach({ files, round, readings }) {
  const times = [];
  for (const { lang, rules } of files) {
    const start = performance.now();
    for (let reading = 0; reading < readings; reading++) {
      const { message } = await window.bigstep.derive({ lang, rules: `# ${round} ${reading}\n${rules}`, code: "" });
      if (message.includes("in the rules")) throw new Error(`${lang}: ${message}`);
    }
    times.push((performance.now() - start) / readings);
  }
  return times;
}

/** @type {(site: Site) => Promise<Figure[]>} */
export async function reading(site) {
  const ids = readdirSync(FOLDER).map((file) => path.basename(file, ".rules"));
  const files = [withRules("caml"), ...ids.map((lang) => ({ lang, rules: readFileSync(`${FOLDER}/${lang}.rules`, "utf8") }))];
  const rounds = [];
  await withPage(site, { lang: "one", code: "1" }, async (page) => {
    while (rounds.length < ROUNDS) {
      rounds.push(await page.evaluate(timeEach, { files, round: rounds.length, readings: READINGS }));
    }
  });
  const [caml, ...times] = files.map((_, index) => median(rounds.map((round) => round[index])));
  const slowest = Math.max(...times);
  const name = `Reading \`${ids[times.indexOf(slowest)]}\` ÷ \`caml\``;
  return [atMost(name, `${number(slowest)} ÷ ${number(caml)} ms`, slowest / caml, 2)];
}
