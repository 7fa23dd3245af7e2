// Serves a built site to other machines, until stopped: node scripts/room/serve.js FOLDER ADDRESS PORT

import { readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import os from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { announcement } from "./announcement.js";

const TYPES = {
  ".bin": "application/octet-stream",
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/** Read once, so that no request reaches the disk and a rebuild does not disturb a class. */
function filesByUrl(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(path.join(folder, name)).isFile());
  return new Map(
    names.map((name) => {
      const plain = readFileSync(path.join(folder, name));
      const type = TYPES[path.extname(name)] ?? "text/plain; charset=utf-8";
      return [`/${name.replaceAll(path.sep, "/")}`, { type, plain, gzipped: gzipSync(plain) }];
    }),
  );
}

function answer(files, request, response) {
  const [url] = request.url.split("?");
  const file = files.get(url === "/" ? "/index.html" : url);
  if (!file) return response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
  const takesGzip = /\bgzip\b/.test(request.headers["accept-encoding"] ?? "");
  response.writeHead(200, {
    "content-type": file.type,
    // An asset's name holds its hash.
    "cache-control": url.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
    vary: "accept-encoding",
    ...(takesGzip && { "content-encoding": "gzip" }),
  });
  response.end(takesGzip ? file.gzipped : file.plain);
}

function fail(message) {
  console.error(`bigstep: ${message}`);
  process.exit(1);
}

const [folder, address, port] = process.argv.slice(2);
if (!/^\d+$/.test(port) || Number(port) > 65_535) fail("PORT must be a number up to 65535, and LISTEN an address");

const files = filesByUrl(folder);
const server = createServer((request, response) => answer(files, request, response));
server.on("error", ({ code }) => fail(`cannot listen on ${address}, port ${port} (${code}): change PORT or LISTEN`));
server.listen(Number(port), address, () => console.log(announcement(server.address(), os.networkInterfaces())));
