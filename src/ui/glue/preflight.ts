// The one inline script. It speaks when no other can: in an old browser, and when the boot script does not load.

import { browserObstacle, downloadObstacle, showObstacle } from "./obstacles";

const NO_SLASH =
  "This server drops the slash at the end of Bigstep’s address, so the page cannot find its files. " +
  "Set the server to keep the slash after a folder’s name.";

/** Whether the address is the page's folder without its slash, from where each relative address misses. */
async function lacksSlash(script: string): Promise<boolean> {
  if (location.pathname.endsWith("/")) return false;
  const response = await fetch(`${location.pathname}/${script}`, { method: "HEAD" });
  // Some hosts answer for a missing file with a page.
  return response.ok && (response.headers.get("content-type") ?? "").includes("javascript");
}

async function recover(script: string): Promise<void> {
  if (!(await lacksSlash(script))) {
    showObstacle(downloadObstacle());
    return;
  }
  const folder = `${location.origin}${location.pathname}/`;
  // Going to an address that leads back here would never end.
  const { ok, url } = await fetch(folder, { method: "HEAD" });
  if (ok && url.startsWith(folder)) location.replace(folder + location.search + location.hash);
  else showObstacle(NO_SLASH);
}

const obstacle = browserObstacle();
if (obstacle) {
  showObstacle(obstacle);
} else {
  // A module runs, or fails, only once the whole page has been read.
  const boot = document.querySelector("script[type=module][src]");
  boot?.addEventListener("error", () => {
    recover(boot.getAttribute("src") ?? "").catch(() => {
      showObstacle(downloadObstacle());
    });
  });
}
