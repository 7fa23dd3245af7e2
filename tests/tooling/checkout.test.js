import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { scratch } from "./support.js";

const git = (...words) => execFileSync("git", words, { encoding: "utf8" });

test("a checkout with core.autocrlf has the same bytes", { skip: !existsSync(".git") && "not a clone" }, (t) => {
  const [converted, plain] = [true, false].map((converts) => {
    const folder = scratch(t);
    git("-c", `core.autocrlf=${converts}`, "checkout-index", "--all", `--prefix=${folder}/`);
    return (name) => readFileSync(path.join(folder, name));
  });
  const names = git("ls-files", "-z").split("\0").filter(Boolean);
  assert.ok(names.includes("scripts/wasm"));
  assert.deepEqual(names.filter((name) => !converted(name).equals(plain(name))), []);
});

test("the lock files name no mirror, which only its own network could reach", () => {
  const sources = new Set(readFileSync("Cargo.lock", "utf8").match(/(?<=^source = ").*(?=")/gm));
  assert.deepEqual([...sources], ["registry+https://github.com/rust-lang/crates.io-index"]);
  assert.equal(readFileSync("package-lock.json", "utf8").match(/"resolved":.*/g), null);
});
