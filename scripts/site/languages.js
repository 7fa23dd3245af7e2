// The language files, as one asset that the page fetches when it first needs one.

import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";

const FOLDER = "src/languages/files";

/**
 * Writes a list of each id with its text.
 * @param {string} site
 * @returns {Promise<string>} The asset's name.
 */
export async function bundleLanguages(site) {
  const names = (await readdir(FOLDER)).filter((name) => name.endsWith(".rules")).sort();
  const entry = async (name) => [path.basename(name, ".rules"), await readFile(path.join(FOLDER, name), "utf8")];
  const json = JSON.stringify(await Promise.all(names.map(entry)));
  const name = `languages-${createHash("sha256").update(json).digest("hex").slice(0, 8)}.json`;
  await mkdir(path.join(site, "assets"), { recursive: true });
  await writeFile(path.join(site, "assets", name), json);
  return name;
}
