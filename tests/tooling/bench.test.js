// The native benchmark must not take a run that failed for a quick one.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import { scratch, script } from "./support.js";

/** Measures a workload on a tool that does only `body`. */
function measure(t, workload, body) {
  const folder = scratch(t, {
    "release/bigstep": script(`cat >/dev/null; ${body}`),
    // Only `make bench` installs GNU time.
    time: script('shift; "$@"; status=$?; echo 1000 >&2; exit $status'),
  });
  const code = `import { runOnce } from "./bench/native.js";
    import { ${workload} } from "./bench/workloads.js";
    console.log(runOnce(${workload}(3)).bytes);`;
  const env = { ...process.env, CARGO_TARGET_DIR: folder, PATH: `${folder}:${process.env.PATH}` };
  return spawnSync(process.execPath, ["--input-type=module", "--eval", code], { env, encoding: "utf8" });
}

test("a run that ends as it should is measured", (t) => {
  assert.match(measure(t, "loop", "exit 0").stdout, /1024000/);
  assert.match(measure(t, "flatSum", "exit 1").stdout, /1024000/);
});

test("a run that is stuck, is refused or crashes fails the benchmark", (t) => {
  assert.match(measure(t, "loop", "exit 1").stderr, /exited with 1:/);
  assert.match(measure(t, "flatSum", "exit 2").stderr, /exited with 2:/);
  assert.match(measure(t, "loop", "exit 101").stderr, /exited with 101:/);
});
