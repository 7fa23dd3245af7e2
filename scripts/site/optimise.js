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

/** Shrinks the file in place. -Oz would save little more, and slow the evaluator. */
export function optimiseWasm(file) {
  const flags = ["-Os", "--strip-debug", "--strip-producers", ...FEATURES.map((feature) => `--enable-${feature}`)];
  execFileSync(process.execPath, [WASM_OPT, ...flags, file, "--output", file], { stdio: "inherit" });
}
