// The assets that scripts fetch by themselves: the wasm, and the language files.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";

import { transform } from "esbuild";

const LANGUAGES = "src/languages/files";

/** Gives the asset's name. @type {(site: string, name: string, content: string | Buffer) => Promise<string>} */
async function writeAsset(site, name, content) {
  const hashed = name.replace(".", `-${createHash("sha256").update(content).digest("hex").slice(0, 8)}.`);
  await mkdir(path.join(site, "assets"), { recursive: true });
  await writeFile(path.join(site, "assets", hashed), content);
  return hashed;
}

/** A list of each id with its text. @type {(site: string) => Promise<string>} */
export async function bundleLanguages(site) {
  const names = (await readdir(LANGUAGES)).filter((name) => name.endsWith(".rules")).sort();
  const entry = async (name) => [path.basename(name, ".rules"), await readFile(path.join(LANGUAGES, name), "utf8")];
  return writeAsset(site, "languages.json", JSON.stringify(await Promise.all(names.map(entry))));
}

/** xz makes it a fifth smaller than a server's gzip would. The ending is one that every server knows, and leaves alone.
 * @type {(site: string, isPacked: boolean) => Promise<string>} */
export async function bundleWasm(site, isPacked) {
  const wasm = await readFile(path.join(site, "page_bg.wasm"));
  if (!isPacked) return writeAsset(site, "page.wasm", wasm);
  const { separate } = await streams();
  // The page must set aside the dictionary, and wasm has no alignment to make use of.
  const options = ["--check=crc32", "--lzma2=preset=9e,dict=2MiB,lc=3,pb=0,nice=273"];
  return writeAsset(site, "page.bin", execFileSync("xz", options, { input: separate(wasm), maxBuffer: Infinity }));
}

/** The page's own module, since both sides must walk the wasm alike. */
export async function streams() {
  const { code } = await transform(await readFile("src/ui/glue/streams.ts", "utf8"), { loader: "ts" });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}
