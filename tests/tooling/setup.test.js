// The set-up scripts, on made-up machines. PATH holds only stand-ins and a few text tools, so nothing is installed.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { scratch, script } from "./support.js";

const TEXT_TOOLS = ["cut", "dirname", "env", "grep", "sed"];
const RECORD = 'echo "${0##*/} $*" >>"$HOME/calls"';
const APT = { "apt-get": RECORD };

const rustc = (version, { wasm }) =>
  `[ "$1" = --version ] && echo "rustc ${version} (0)" || echo "$HOME/${wasm ? "bin" : "none"}"`;

/** `tools` gives each stand-in's shell code by its name. */
function setUp(t, name, { system = "noble", tools = {} }) {
  const files = { calls: "", "os-release": `VERSION_CODENAME=${system}\n` };
  for (const [tool, body] of Object.entries({ cc: ":", id: "echo 0", ...tools })) files[`bin/${tool}`] = script(body);
  const home = scratch(t, files);
  const bin = path.join(home, "bin");
  for (const tool of TEXT_TOOLS) {
    symlinkSync(execFileSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" }).trim(), path.join(bin, tool));
  }
  const env = { HOME: home, PATH: bin, BIGSTEP_OS_RELEASE: path.join(home, "os-release") };
  const { status, stderr } = spawnSync(`scripts/setup/${name}`, { env, encoding: "utf8" });
  return { status, stderr, calls: readFileSync(path.join(home, "calls"), "utf8") };
}

function assertRefused({ status, stderr, calls }, advice) {
  assert.deepEqual({ status, calls }, { status: 1, calls: "" });
  assert.match(stderr, advice);
}

const [, MINOR] = readFileSync("Cargo.toml", "utf8").match(/^rust-version = "1\.(\d+)"/m);

test("a Rust as recent as Cargo.toml asks for is left alone", (t) => {
  for (const version of [`1.${MINOR}.0`, "1.200.0-nightly"]) {
    const tools = { ...APT, rustup: RECORD, rustc: rustc(version, { wasm: true }) };
    assert.deepEqual(setUp(t, "rust", { tools }), { status: 0, stderr: "", calls: "" });
  }
});

test("an older Rust is refused, with both versions and the remedy", (t) => {
  const tools = { ...APT, rustup: RECORD, rustc: rustc(`1.${MINOR - 1}.0`, { wasm: true }) };
  const advice = new RegExp(`1.${MINOR} or later .*found: 1.${MINOR - 1}.0.*rustup update`);
  assertRefused(setUp(t, "rust", { tools }), advice);
});

test("rustup adds a missing target", (t) => {
  const tools = { ...APT, rustup: RECORD, rustc: rustc(`1.${MINOR}.0`, { wasm: false }) };
  assert.equal(setUp(t, "rust", { tools }).calls, "rustup target add wasm32-unknown-unknown\n");
});

test("only Debian 12 is asked for its -web packages", (t) => {
  assert.match(setUp(t, "rust", { system: "bookworm", tools: APT }).calls, /install .* rustc-web/);
  assert.match(setUp(t, "linters", { system: "bookworm", tools: APT }).calls, /install .* rustfmt-web/);
  for (const system of ["noble", "trixie"]) {
    assertRefused(setUp(t, "rust", { system, tools: APT }), /found: none.*rustup\.rs/);
    assertRefused(setUp(t, "linters", { system, tools: APT }), /please install rustfmt/);
  }
});

test("a package that apt lacks is named", (t) => {
  const tools = { "apt-get": '[ "$1" = update ]' };
  assertRefused(setUp(t, "bench", { tools }), /could not install Racket/);
});

test("the browsers are found in a Mac's bundles", (t) => {
  const bundled = ["Google Chrome.app/Contents/MacOS/Google Chrome", "Firefox.app/Contents/MacOS/firefox"];
  const HOME = scratch(t, Object.fromEntries(bundled.map((name) => [`Applications/${name}`, ""])));
  const code = `import { chromiumPath, firefoxPath } from "./tests/browser/support/browsers.js";
    console.log(JSON.stringify([chromiumPath, firefoxPath]));`;
  const found = execFileSync(process.execPath, ["--input-type=module", "--eval", code], { env: { HOME, PATH: HOME } });
  assert.deepEqual(JSON.parse(found), bundled.map((name) => path.join(HOME, "Applications", name)));
});
