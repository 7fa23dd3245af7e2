import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const WASM_OPT = fileURLToPath(new URL("../../node_modules/binaryen/bin/wasm-opt", import.meta.url));

// What rustc enables by default for wasm32-unknown-unknown.
const FEATURES = [
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
];

// What counts is the packed size. Order by name puts the instances of a generic function side by side, and inlining would
// make them differ.
// The lowest kilobyte is the far end of the stack, which is reached only just before an overflow.
const PASSES = ["--no-inline=*", "--low-memory-unused", "-Oz", "--reorder-functions-by-name"];

/** Shrinks the file in place. */
export function optimiseWasm(file) {
  const flags = [...PASSES, "--strip-debug", "--strip-producers", ...FEATURES.map((feature) => `--enable-${feature}`)];
  execFileSync(process.execPath, [WASM_OPT, ...flags, file, "--output", file], { stdio: "inherit" });
}
