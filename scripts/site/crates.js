import { execFileSync } from "node:child_process";

const TARGET = "wasm32-unknown-unknown";

const cargo = (...words) =>
  execFileSync("cargo", [...words, "--locked", "--features=page"], { encoding: "utf8", maxBuffer: Infinity });

/** The other people's crates that the page links, as `cargo metadata` describes them. */
export function linkedCrates() {
  // Only `cargo tree` leaves out what macros and build scripts alone depend on.
  const tree = cargo("tree", `--target=${TARGET}`, "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(cargo("metadata", `--filter-platform=${TARGET}`, "--format-version=1"));
  return packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
}
