// Drives the system's WebKitGTK over plain WebDriver, on a display of its own. Playwright drives only its own WebKit.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";

import { expect } from "./app.js";

const ELEMENT_ID = "element-6066-11e4-a52e-4f735466cecf";

/** WebDriver's codes for keys that have no character. */
export const KEYS = { control: "\uE009", escape: "\uE00C", home: "\uE011", right: "\uE014" };

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** @type {(method: string, url: string, body?: object) => Promise<any>} */
async function call(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}

export class WebKit {
  /** @type {import("node:child_process").ChildProcess[]} */
  #processes = [];
  #session = "";

  async start() {
    const display = await this.#spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1440x1000x24", "-nolisten", "tcp"]);
    const [number] = await once(display.stdout, "data");
    const port = await freePort();
    const env = { ...process.env, DISPLAY: `:${parseInt(number)}`, GDK_BACKEND: "x11" };
    (await this.#spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], env)).stdout.resume();
    const driver = `http://127.0.0.1:${port}`;
    await expect(() => call("GET", `${driver}/status`)).toPass({ timeout: 60_000 });
    const capabilities = { alwaysMatch: { timeouts: { implicit: 60_000 } } };
    this.#session = `${driver}/session/${(await call("POST", `${driver}/session`, { capabilities })).sessionId}`;
    await this.#post("window/rect", { width: 1440, height: 1000 });
  }

  async stop() {
    try {
      if (this.#session) await call("DELETE", this.#session);
    } finally {
      for (const child of this.#processes) child.kill();
    }
  }

  async #spawn(command, args, env = process.env) {
    const child = spawn(command, args, { env, stdio: ["ignore", "pipe", "ignore"] });
    await once(child, "spawn");
    this.#processes.push(child);
    return child;
  }

  #post(command, body = {}) {
    return call("POST", `${this.#session}/${command}`, body);
  }

  /** @param {string} url */
  async open(url) {
    await this.#post("url", { url: "about:blank" });
    await this.#post("url", { url });
  }

  /** @param {string} selector Waits for it to match. */
  async click(selector) {
    const element = await this.#post("element", { using: "css selector", value: selector });
    await this.#post(`element/${element[ELEMENT_ID]}/click`);
  }

  /** @param {...string} chords Each is one key, or several held together. */
  async press(...chords) {
    const actions = chords.flatMap((chord) => [
      ...[...chord].map((value) => ({ type: "keyDown", value })),
      ...[...chord].reverse().map((value) => ({ type: "keyUp", value })),
    ]);
    await this.#post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  /** @type {(inPage: Function, ...args: unknown[]) => Promise<any>} */
  evaluate(inPage, ...args) {
    return this.#post("execute/sync", { script: `return (${inPage})(...arguments)`, args });
  }

  /** @type {(selector: string, property?: string) => Promise<any>} */
  read(selector, property = "textContent") {
    return this.evaluate((selector, property) => document.querySelector(selector)?.[property], selector, property);
  }
}
