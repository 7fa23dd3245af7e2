// What a first visit downloads.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

/** In kilobytes of 1,000 bytes. */
export const FIRST_LOAD_LIMIT = 750;

/** Every file that the page fetches, gzipped at the default level, in kilobytes.
 * @type {(site: string) => { total: number, wasm: number }} */
export function firstLoad(site) {
  const assets = readdirSync(path.join(site, "assets")).map((name) => `assets/${name}`);
  const weigh = (names) =>
    names.reduce((sum, name) => sum + gzipSync(readFileSync(path.join(site, name))).length, 0) / 1000;
  return {
    total: weigh(["index.html", "service-worker.js", ...assets]),
    wasm: weigh(assets.filter((name) => name.endsWith(".bin"))),
  };
}
