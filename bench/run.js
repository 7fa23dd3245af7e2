// Measures a release build and dist/ against every target: node bench/run.js [PART...]. Exits with 1 on a miss.

import { execFileSync } from "node:child_process";
import os from "node:os";

import { chromium } from "@playwright/test";

import { FIRST_LOAD_LIMIT, firstLoad } from "../scripts/site/weight.js";
import { chromiumPath } from "../tests/browser/support/browsers.js";
import { serve } from "../tests/browser/support/server.js";
import { deriving } from "./deriving.js";
import { editing } from "./editing.js";
import { elements } from "./elements.js";
import { atMost, holds, number, table } from "./figures.js";
import { againstBuiltIn, againstRedex, checking, scaling, smallSteps } from "./native.js";
import { reading } from "./reading.js";
import { stepping } from "./stepping.js";

/** @import { Figure } from "./figures.js" */
/** @import { Site } from "./page.js" */

/** @type {Record<string, (site: Site) => Figure[] | Promise<Figure[]>>} */
const PARTS = {
  async speed(site) {
    const { figures, loopMs } = againstRedex();
    return [...figures, ...(await deriving(site, loopMs))];
  },
  files: async (site) => [...againstBuiltIn(), ...(await reading(site))],
  small: smallSteps,
  scaling,
  checking,
  stepping,
  elements,
  editing,
  size() {
    const { total, wasm } = firstLoad("dist");
    return [atMost("First load, gzipped KB", `the wasm is ${number(wasm)}`, total, FIRST_LOAD_LIMIT)];
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!chosen.every((part) => Object.hasOwn(PARTS, part))) {
  console.error(`bigstep: the parts are ${Object.keys(PARTS).join(", ")}`);
  process.exit(2);
}

const server = await serve("dist");
const browser = await chromium.launch({ executablePath: chromiumPath });
try {
  const figures = [];
  for (const part of chosen) {
    console.error(`bigstep: measuring ${part}`);
    figures.push(...(await PARTS[part]({ browser, url: server.url })));
  }
  const racket = execFileSync("racket", ["--eval", "(display (version))"], { encoding: "utf8" });
  const hardware = `${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}, ${os.type()} ${os.machine()}`;
  console.log(`\n${table(figures)}\n\nOn ${hardware}, with Chromium ${browser.version()} and Racket ${racket}.`);
  process.exitCode = figures.every(holds) ? 0 : 1;
} finally {
  await browser.close();
  server.close();
}
