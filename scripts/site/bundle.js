import path from "node:path";

import { build } from "esbuild";

import { announceChanges } from "./announce.js";
import { bundleLanguages, bundleWasm } from "./assets.js";

/** src/ui/glue/obstacles.ts turns older ones away. */
const OLDEST_BROWSERS = ["chrome111", "firefox121", "safari16.2"];
const COMMON = { bundle: true, minify: true, target: OLDEST_BROWSERS, logLevel: "warning" };

/**
 * The text of the inline script, in a syntax that much older browsers can read.
 * @returns {Promise<string>}
 */
export async function bundlePreflight() {
  const entryPoints = ["src/ui/glue/preflight.ts"];
  const { outputFiles } = await build({ ...COMMON, entryPoints, target: "es2015", write: false });
  return outputFiles[0].text.trim();
}

/** Writes the scripts, styles, fonts and wasm under hashed names. Returns their URLs, and the files they came from. */
export async function bundlePage(site, { isRelease, worksOffline }) {
  const [languages, wasm] = await Promise.all([bundleLanguages(site), bundleWasm(site, isRelease)]);
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/ui/glue/boot.ts", "styles/main.css", "static/favicon.svg"],
    outdir: path.join(site, "assets"),
    entryNames: "[name]-[hash]",
    format: "esm",
    splitting: true,
    metafile: true,
    loader: { ".svg": "copy", ".woff2": "file" },
    plugins: [announceChanges],
    alias: { "wasm-bindgen-output": site },
    define: {
      WORKS_OFFLINE: String(worksOffline),
      LANGUAGE_FILES: JSON.stringify(languages),
      WASM_FILE: JSON.stringify(wasm),
    },
  });
  const assets = [...Object.keys(metafile.outputs), languages, wasm].map((file) => `assets/${path.basename(file)}`);
  return { assets: assets.sort(), inputs: Object.keys(metafile.inputs) };
}

/** Without a deployment to cache, the worker only evicts one that an earlier build left at the same address. */
export async function bundleWorker(site, deployment) {
  await build({
    ...COMMON,
    entryPoints: [`src/ui/glue/worker/${deployment ? "precache" : "retire"}.ts`],
    outfile: path.join(site, "service-worker.js"),
    define: deployment ? { DEPLOYMENT: JSON.stringify(deployment) } : {},
  });
}
