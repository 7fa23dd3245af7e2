import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";

/** Tests run below the root, where an absolute URL in the site would fail. */
export const SUB_PATH = "/course/bigstep/";

const TYPES = {
  ".bin": "application/octet-stream",
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * Serves a folder on loopback, on any free port by default.
 * @param {string} folder
 * @param {number} port
 * @param {(...exchange: Parameters<import("node:http").RequestListener>) => unknown} quirk Sees each request first,
 *   and returns something truthy if it has dealt with it.
 */
export async function serve(folder, port = 0, quirk = () => false) {
  const server = createServer(async (request, response) => {
    if (quirk(request, response)) return;
    // Parsing resolves every `..`, so a path below SUB_PATH stays inside the folder.
    const { pathname } = new URL(`http://127.0.0.1${request.url}`);
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pathname.startsWith(SUB_PATH) && (await readFile(path.join(folder, name)).catch(() => undefined));
    if (body) response.writeHead(200, { "content-type": TYPES[path.extname(name)] ?? "text/plain" }).end(body);
    else response.writeHead(404).end();
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
