import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

/** As it stands in the message of a panic. */
const CRATE_PATH = /registry\/src\/[^/]+\/([\w-]+)-(\d+\.\d+\.\d+)\//g;

const licences = () => readFileSync("dist/licences.txt", "utf8");

test("every crate whose source the wasm names has its notice", () => {
  const wasm = readdirSync("dist/assets").find((name) => name.endsWith(".bin"));
  const paths = execFileSync("xz", ["-dc", `dist/assets/${wasm}`], { encoding: "latin1", maxBuffer: Infinity }).matchAll(CRATE_PATH);
  const crates = new Set([...paths].map(([, name, version]) => `${name} ${version}`));
  expect(crates.size).toBeGreaterThan(3);
  const text = licences();
  expect([...crates].filter((crate) => !text.includes(`== ${crate}`))).toEqual([]);
});

test("the notices cover the fonts, the editor, the standard library and crates with no licence file", () => {
  const text = licences();
  for (const words of ["OPEN FONT LICENSE", "@codemirror/view", "Rust standard library", "(c) Project Nayuki", "Igalia"]) {
    expect(text.includes(words), words).toBe(true);
  }
  expect(text.match(/^== (clap|proptest|syn) .*/gm), "crates that the page does not link").toBeNull();
});
