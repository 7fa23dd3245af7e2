import { cp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";

import { test as base, expect } from "@playwright/test";

import { serve } from "./support/server.js";

/** A private copy of the site, visited once, which a test may redeploy or take down. */
const test = base.extend({
  site: async ({ page }, use, testInfo) => {
    const folder = testInfo.outputPath("site");
    await cp("dist", folder, { recursive: true });
    const server = await serve(folder);
    await page.goto(server.url);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({ folder, ...server });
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
