// Places where a lecturer may put the site.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { test as base } from "@playwright/test";

import { expect } from "./support/app.js";
import { serve, SUB_PATH } from "./support/server.js";

const NO_SLASH = SUB_PATH.slice(0, -1);

const test = base.extend({
  serviceWorkers: "block",
  /** Starts a server of the site with a quirk, and gives its origin. */
  host: async ({ page }, use) => {
    const servers = [];
    await use(async (quirk) => {
      servers.push(await serve("dist", 0, quirk));
      return new URL(servers.at(-1).url).origin;
    });
    await page.close();
    for (const server of servers) server.close();
  },
});

test.describe.configure({ timeout: 180_000 });

const answerWith = (response, html) => response.writeHead(200, { "content-type": "text/html" }).end(html);

const pageWithoutSlash = (request, response) =>
  request.url.split("?")[0] === NO_SLASH && answerWith(response, readFileSync("dist/index.html"));

const notesWith = (sandbox) => (request, response) =>
  request.url === "/notes" && answerWith(response, `<iframe sandbox="${sandbox}" src="${SUB_PATH}#embed=1&code=6*7">`);

test("opened as a file, it says that it needs a server", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.getByRole("status")).toContainText("Put this folder on a web server");
});

test("at its folder's address without the slash, it works and keeps the link", async ({ page, host }) => {
  const origin = await host(pageWithoutSlash);
  await page.goto(`${origin}${NO_SLASH}?from=notes#code=6*7`);
  await expect(page.getByTestId("result")).toHaveText("42");
  expect(page.url()).toBe(`${origin}${SUB_PATH}?from=notes#code=6*7`);
});

test("on a server that takes the slash away again, it says so", async ({ page, host }) => {
  const origin = await host((request, response) =>
    request.url === SUB_PATH
      ? response.writeHead(301, { location: NO_SLASH }).end()
      : pageWithoutSlash(request, response),
  );
  await page.goto(origin + SUB_PATH);
  await expect(page.getByRole("status")).toContainText("drops the slash");
});

test("in a sandboxed frame it names what the sandbox must allow, and then works", async ({ page, host }) => {
  const frame = page.frameLocator("iframe");
  await page.goto(`${await host(notesWith("allow-scripts"))}/notes`);
  await expect(frame.getByRole("status")).toContainText("Add allow-same-origin");
  await page.goto(`${await host(notesWith(""))}/notes`);
  await expect(frame.locator("noscript p")).toBeVisible();
  await page.goto(`${await host(notesWith("allow-scripts allow-same-origin"))}/notes`);
  await expect(frame.getByTestId("result")).toHaveText("42");
});

test("a server that allows any origin needs only allow-scripts", async ({ page, host }) => {
  const origin = await host((request, response) => {
    response.setHeader("access-control-allow-origin", "*");
    return notesWith("allow-scripts")(request, response);
  });
  await page.goto(`${origin}/notes`);
  await expect(page.frameLocator("iframe").getByTestId("result")).toHaveText("42");
});
