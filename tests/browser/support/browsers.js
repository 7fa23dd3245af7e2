import { existsSync } from "node:fs";
import os from "node:os";
import path from "node:path";

function onPath(...names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
}

/** A Mac keeps its browsers off PATH, each inside a bundle. */
function inApplications(...programs) {
  return [os.homedir(), "/"].flatMap((root) => programs.map((program) => path.join(root, "Applications", program)));
}

const CHROMIUMS = [
  ...onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable"),
  ...inApplications("Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"),
];
const FIREFOXES = [...onPath("firefox-esr", "firefox"), ...inApplications("Firefox.app/Contents/MacOS/firefox")];

export const chromiumPath = process.env.BIGSTEP_CHROMIUM ?? CHROMIUMS.find(existsSync);
export const firefoxPath = process.env.BIGSTEP_FIREFOX ?? FIREFOXES.find(existsSync);
