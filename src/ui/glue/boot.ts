// The page's entry point. It stays small, so that it can report a failure to load the rest.

import { abandon, derive, ready } from "./api";
import { crashed, isCrash, watchForCrashes } from "./crash";
import { enableOffline } from "./offline";

const NO_WASM = "Bigstep needs WebAssembly, which this browser has turned off or does not support.";
const NO_DOWNLOAD = "Bigstep could not be downloaded. Check your connection and reload the page.";

function giveUp(message: string): void {
  const status = document.getElementById("boot-status");
  if (status) status.textContent = message;
  abandon(new Error(message));
}

async function boot(): Promise<void> {
  if (typeof WebAssembly !== "object") {
    giveUp(NO_WASM);
    return;
  }
  watchForCrashes();
  try {
    const { glue, startWasm } = await import("./start");
    Object.assign(globalThis, { bigstepGlue: { ...glue, ready, crashed } });
    await startWasm();
  } catch (error) {
    console.error(error);
    if (isCrash(error)) {
      crashed(String(error));
      giveUp("Bigstep could not start.");
    } else {
      giveUp(error instanceof WebAssembly.CompileError ? NO_WASM : NO_DOWNLOAD);
    }
    return;
  }
  if (WORKS_OFFLINE) await enableOffline();
}

Object.assign(globalThis, { bigstep: { derive } });
void boot();
