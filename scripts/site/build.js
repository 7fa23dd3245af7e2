// Trunk's post-build hook: turns the staged wasm and index.html into the finished site.

import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import path from "node:path";

import { bundlePage, bundlePreflight, bundleWorker } from "./bundle.js";
import { headTags, policyTag } from "./head.js";
import { thirdPartyLicences } from "./licences.js";
import { optimiseWasm } from "./optimise.js";

const HEAD_MARKER = "<!-- scripts/site/build.js links the assets here -->";
const PREFLIGHT_MARKER = "<!-- scripts/site/build.js puts the inline script here -->";
const TRUNK_DIRECTIVE = /<link data-trunk[^>]*>\s*/;
const LIVE_RELOAD_PATH = ".well-known/trunk/ws";

const site = process.env.TRUNK_STAGING_DIR;
const inSite = (name) => path.join(site, name);

const template = await readFile(inSite("index.html"), "utf8");
for (const marker of [HEAD_MARKER, PREFLIGHT_MARKER]) {
  if (!template.includes(marker)) throw new Error(`index.html lacks ${marker}`);
}

const isRelease = process.env.TRUNK_PROFILE === "release";
// `trunk serve` adds an inline live-reload script, which the policy would block.
const isServed = template.includes(LIVE_RELOAD_PATH);
const worksOffline = isRelease && !isServed;

if (isRelease) optimiseWasm(inSite("page_bg.wasm"));
const { assets, inputs } = await bundlePage(site, { isRelease, worksOffline });
for (const bundled of ["page.js", "page_bg.wasm", "snippets"]) {
  await rm(inSite(bundled), { recursive: true, force: true });
}

const preflight = await bundlePreflight();
const tags = [...(isServed ? [] : [policyTag(preflight)]), ...headTags(assets)];
const page = template
  .replace(TRUNK_DIRECTIVE, "")
  .replace(HEAD_MARKER, tags.join("\n    "))
  // A function, because a `$` in the script would mean something in a replacement string.
  .replace(PREFLIGHT_MARKER, () => `<script>${preflight}</script>`);
// The page names every asset by its hash, so this covers them too.
const version = createHash("sha256").update(page).digest("hex").slice(0, 16);
await writeFile(inSite("index.html"), page.replace("</head>", `<meta name="deployment" content="${version}" /></head>`));

await bundleWorker(site, worksOffline ? { version, assets } : undefined);
await writeFile(inSite("licences.txt"), await thirdPartyLicences(inputs));
