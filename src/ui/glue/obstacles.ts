// Why the page cannot start. The inline script uses this too, so it must run in browsers that are too old for the rest.

export const NO_WASM = "Bigstep needs WebAssembly, which this browser has turned off or does not support.";
const TOO_OLD =
  "This browser is too old for Bigstep, which needs Chrome or Edge 111, Firefox 121, Safari 16.2, or a later one.";
const FROM_FILE =
  "A browser will not run Bigstep straight from a file. Put this folder on a web server, or run " +
  "“python3 -m http.server” in it and open the address that it prints.";
const SANDBOXED =
  "Bigstep cannot load in this sandboxed frame. Add allow-same-origin to the frame’s sandbox attribute, " +
  "or open the page in a tab of its own.";
const NO_DOWNLOAD = "Bigstep could not be downloaded. Check your connection and reload the page.";

/** The newest features that the page relies on. The last to arrive in each browser gives its version above. */
const NEEDED_CSS = ["selector(:has(a))", "(color: color-mix(in srgb, red, red))", "(height: 1dvh)", "(width: 1cqw)"];

/** What this browser lacks, if anything. */
export function browserObstacle(): string | undefined {
  if (!NEEDED_CSS.every((feature) => CSS.supports(feature))) return TOO_OLD;
  return typeof WebAssembly === "object" ? undefined : NO_WASM;
}

/** The likeliest reason that one of the page's files did not arrive. */
export function downloadObstacle(): string {
  if (location.protocol === "file:") return FROM_FILE;
  // Such a frame has no origin, so its own server counts as a foreign one.
  return self.origin === "null" ? SANDBOXED : NO_DOWNLOAD;
}

export function showObstacle(message: string): void {
  const status = document.getElementById("boot-status");
  if (status) status.textContent = message;
}
