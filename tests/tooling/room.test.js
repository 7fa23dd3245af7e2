// The server runs on loopback only. What it says of a network is tested on made-up interfaces.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";

import { announcement } from "../../scripts/room/announcement.js";
import { scratch } from "./support.js";

const SERVE = "scripts/room/serve.js";
const LOOPBACK = { lo: [{ address: "127.0.0.1", family: "IPv4", internal: true }] };
const INTERFACES = {
  ...LOOPBACK,
  wifi: [
    { address: "192.0.2.7", family: "IPv4", internal: false },
    { address: "fe80::1", family: "IPv6", internal: false },
  ],
  cable: [{ address: "198.51.100.9", family: "IPv4", internal: false }],
};

const urlsIn = (text) => text.match(/http:\S+/g);

async function start(t) {
  const site = scratch(t, { "index.html": "<p>Bigstep", "assets/page-1.wasm": "wasm" });
  const server = spawn(process.execPath, [SERVE, site, "127.0.0.1", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => server.kill());
  const [said] = await once(server.stdout, "data");
  assert.match(String(said), /this machine only/);
  return { site, url: new URL(urlsIn(String(said))[0]) };
}

test("the room is told each address that it can reach, and the teacher that the network can", () => {
  const text = announcement({ address: "0.0.0.0", port: 8080 }, INTERFACES);
  assert.match(text, /listening on the network: anyone/);
  assert.deepEqual(urlsIn(text), ["http://192.0.2.7:8080/", "http://198.51.100.9:8080/"]);
  assert.deepEqual(urlsIn(announcement({ address: "192.0.2.7", port: 81 }, INTERFACES)), ["http://192.0.2.7:81/"]);
  assert.match(announcement({ address: "0.0.0.0", port: 8080 }, LOOPBACK), /no network address/);
});

test("the site is served at the address that is printed", async (t) => {
  const { url } = await start(t);
  assert.equal(await (await fetch(`${url}?from=slides`)).text(), "<p>Bigstep");
  for (const encoding of ["gzip", "identity"]) {
    const wasm = await fetch(`${url}assets/page-1.wasm`, { headers: { "accept-encoding": encoding } });
    assert.equal(wasm.headers.get("content-type"), "application/wasm");
    assert.equal(wasm.headers.get("content-encoding") ?? "identity", encoding);
    assert.equal(await wasm.text(), "wasm");
  }
  for (const missing of ["assets", "gone.js", "%"]) assert.equal((await fetch(`${url}${missing}`)).status, 404);
});

test("a port that is taken or is no number gets a plain message", async (t) => {
  const { site, url } = await start(t);
  for (const [port, message] of [[url.port, /cannot listen .*EADDRINUSE/], ["eighty", /PORT must be/]]) {
    const { status, stderr } = spawnSync(process.execPath, [SERVE, site, "127.0.0.1", port], { encoding: "utf8" });
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});
