import { defineConfig } from "@playwright/test";

import { chromiumPath } from "./tests/browser/support/browsers.js";
import { SUB_PATH } from "./tests/browser/support/server.js";

const port = Number(process.env.BIGSTEP_PORT ?? 8417);
const baseURL = `http://127.0.0.1:${port}${SUB_PATH}`;

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL,
    viewport: { width: 1440, height: 900 },
    launchOptions: { executablePath: chromiumPath },
  },
  webServer: { command: `node tests/browser/support/serve.js ${port}`, url: baseURL },
});
