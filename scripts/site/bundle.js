import path from "node:path";

import { build } from "esbuild";

const COMMON = { bundle: true, minify: true, target: ["chrome100", "firefox100", "safari15"], logLevel: "warning" };

/** Writes the scripts, styles, fonts and wasm under hashed names. Returns their URLs, and the files they came from. */
export async function bundlePage(site, { worksOffline }) {
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/ui/glue/boot.ts", "styles/main.css", "static/favicon.svg"],
    outdir: path.join(site, "assets"),
    entryNames: "[name]-[hash]",
    format: "esm",
    splitting: true,
    metafile: true,
    loader: { ".svg": "copy", ".wasm": "file", ".woff2": "file" },
    alias: { "wasm-bindgen-output": site },
    define: { WORKS_OFFLINE: String(worksOffline) },
  });
  const assets = Object.keys(metafile.outputs).map((file) => `assets/${path.basename(file)}`);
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
