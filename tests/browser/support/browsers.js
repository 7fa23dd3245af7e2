import { existsSync } from "node:fs";
import path from "node:path";

function findOnPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

export const chromiumPath = process.env.BIGSTEP_CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
export const firefoxPath = process.env.BIGSTEP_FIREFOX ?? findOnPath("firefox-esr", "firefox");
