import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";

import { streams } from "../../scripts/site/assets.js";

const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

test("an operand leaves its instruction for a stream of its own", async () => {
  const { separate } = await streams();
  // One body, with no locals: local.get 77, i32.const 55, end.
  const separated = separate(Uint8Array.from([...PREAMBLE, 10, 8, 1, 6, 0, 0x20, 77, 0x41, 55, 0x0b]));
  assert.deepEqual([...separated.subarray(-8)], [0, 0x20, 0x41, 0, 0x0b, 6, 77, 55]);
});

test("any bytes in a code section come back as they were", async () => {
  const { separate, interleave } = await streams();
  for (let seed = 0; seed < 300; seed++) {
    const noise = createHash("shake256", { outputLength: seed }).update(String(seed)).digest();
    const module = Uint8Array.from([...PREAMBLE, 10, 120, 2, 100, 0, ...noise]);
    assert.deepEqual(new Uint8Array(interleave(separate(module).buffer)), module);
  }
});
