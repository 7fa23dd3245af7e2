import { cp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";

import { test as base, expect } from "@playwright/test";

import { serve } from "./support/server.js";

/** A private copy of the site, visited once, which a test may redeploy or take down. */
const test = base.extend({
  site: async ({ page }, use, testInfo) => {
    const folder = testInfo.outputPath("site");
    await cp("dist", folder, { recursive: true });
    const network = {};
    const server = await serve(folder, 0, (request, response) => network.quirk?.(request, response));
    await page.goto(server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({ folder, network, ...server });
    server.close();
  },
});

const deploymentOf = (page) => page.locator("meta[name=deployment]").getAttribute("content");
const cacheNames = (page) => page.evaluate(() => caches.keys());

/** Turns the site into the deployment "second", which has a new stylesheet. Returns the stylesheet's path. */
async function redeploy({ folder }, version) {
  const styles = (await readdir(`${folder}/assets`)).find((name) => name.endsWith(".css"));
  await rename(`${folder}/assets/${styles}`, `${folder}/assets/second.css`);
  for (const file of [`${folder}/index.html`, `${folder}/service-worker.js`]) {
    const text = await readFile(file, "utf8");
    await writeFile(file, text.replaceAll(styles, "second.css").replaceAll(version, "second"));
  }
  return `${folder}/assets/second.css`;
}

async function expectToStartOffline(page, site) {
  site.close();
  await page.goto("about:blank");
  await page.goto(`${site.url}?from=notes`);
  await expect(page.locator(".boot")).toHaveCount(0);
  const signatures = await page.evaluate(async () =>
    (await window.bigstepGlue.fontBytes()).map((font) => String.fromCharCode(...font.slice(0, 4))),
  );
  expect(signatures).toEqual(Array(4).fill("wOF2"));
}

test("works offline after one visit", async ({ page, site }) => {
  await expectToStartOffline(page, site);
});

const FAULTS = {
  "a body that stalls": (response) => response.writeHead(200, { "content-type": "text/html" }).write("<!doctype html>"),
  "a body that breaks off": (response) =>
    response.writeHead(200, { "content-length": 999 }).write("<!doctype html>", () => response.destroy()),
  "429": (response) => response.writeHead(429).end("Too many requests"),
  "404": (response) => response.writeHead(404).end("Not found"),
  "503": (response) => response.writeHead(503).end("Unavailable"),
};

for (const [fault, answer] of Object.entries(FAULTS)) {
  test(`the cached page stands in for ${fault}`, async ({ page, site }) => {
    site.network.quirk = (_, response) => answer(response) || true;
    await page.reload({ waitUntil: "commit" });
    await expect(page.getByTestId("result")).toHaveText("1", { timeout: 20_000 });
  });
}

test("the cached page does not hide a redirect to a sign-in", async ({ page, site }) => {
  site.network.quirk = (request, response) =>
    request.url === "/sign-in" ? response.end("Who are you?") : response.writeHead(302, { location: "/sign-in" }).end();
  await page.reload();
  await expect(page.getByText("Who are you?")).toBeVisible();
});

test("a new deployment shows at once, and replaces the cached one", async ({ page, site }) => {
  await redeploy(site, await deploymentOf(page));
  await page.reload();
  expect(await deploymentOf(page)).toBe("second");
  await expect.poll(() => cacheNames(page), { timeout: 15_000 }).toEqual([expect.stringMatching(/ second$/)]);
  await expectToStartOffline(page, site);
  expect(await deploymentOf(page)).toBe("second");
});

test("a half-uploaded deployment leaves the cached one whole", async ({ page, site }) => {
  const first = await deploymentOf(page);
  await rm(await redeploy(site, first));
  const outcome = await page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
  });
  expect(outcome).toBe("redundant");
  await expectToStartOffline(page, site);
  expect(await deploymentOf(page)).toBe(first);
});
