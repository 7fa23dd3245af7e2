import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { linkedCrates } from "./crates.js";

/** @typedef {{ title: string, text: string }} Notice */

const PACKAGE_FOLDER = /node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying)/i;
const NOTICE_FILE = /^(licen[cs]e|copying|copyright|notice)/i;

/** What the compiler links by itself, and so cargo does not list. Each offers the MIT licence. */
const STANDARD_LIBRARY = {
  "The Rust standard library": "The Rust Project Developers",
  "dlmalloc and rustc-demangle, in the Rust standard library": "Alex Crichton",
  "hashbrown, in the Rust standard library": "Amanieu d'Antras",
};

const read = (...parts) => readFileSync(path.join(...parts), "utf8").replaceAll("\r\n", "\n");

const mitLicence = (holders) => read("LICENSE").replace(/^Copyright .*/m, () => `Copyright (c) ${holders}`);

/** @type {(folder: string, title?: string) => Notice[]} */
function noticesIn(folder, title = folder) {
  const files = readdirSync(folder).filter((name) => NOTICE_FILE.test(name));
  return files.map((file) => ({ title: `${title}/${file}`, text: read(folder, file) }));
}

/** @type {(crate: object) => Notice[]} */
function noticesOfCrate({ name, version, license, authors, manifest_path }) {
  const [folder, title] = [path.dirname(manifest_path), `${name} ${version}`];
  const notices = noticesIn(folder, title);
  if (readdirSync(folder).some((file) => LICENCE_FILE.test(file))) return notices;
  // Some crates are published with their licence's name and not its text.
  const offersMit = license?.split(/ OR | ?\/ ?/).includes("MIT");
  if (!offersMit) throw new Error(`${title} lacks the text of its licence, ${license}`);
  const holders = authors.map((author) => author.replace(/ *<.*>/, "")).join(", ") || `the authors of ${name}`;
  return [{ title: `${title} (${license})`, text: mitLicence(holders) }, ...notices];
}

/** A package with no licence file names its authors in the comment that starts its code.
 * @type {(folder: string) => Notice[]} */
function noticesOfPackage(folder) {
  const notices = noticesIn(folder);
  if (notices.length > 0) return notices;
  const { main, license } = JSON.parse(read(folder, "package.json"));
  const banner = read(folder, main).match(/^\/\*![^]*?\*\//)?.[0];
  if (license !== "MIT" || !banner) throw new Error(`${folder} lacks the text of its licence, ${license}`);
  return [{ title: folder, text: `${banner}\n\n${mitLicence("the authors named above")}` }];
}

/** The notices that must travel with the fonts, the wasm, and the npm packages among the bundle's `inputs`. */
export function thirdPartyLicences(inputs) {
  const packages = new Set(inputs.flatMap((input) => input.match(PACKAGE_FOLDER)?.[0] ?? []));
  const notices = [
    ...noticesIn("static/fonts"),
    ...[...packages].sort().flatMap(noticesOfPackage),
    ...Object.entries(STANDARD_LIBRARY).map(([title, holders]) => ({ title, text: mitLicence(holders) })),
    ...linkedCrates().flatMap(noticesOfCrate),
  ];
  // Many share a text, which is given once.
  const titlesByText = new Map();
  for (const { title, text } of notices) titlesByText.set(text, `${titlesByText.get(text) ?? ""}== ${title} ==\n`);
  return [...titlesByText].map(([text, titles]) => `${titles}\n${text}`).join("\n\n");
}
