// The page's entry point. It stays small, so that it can report a failure to load the rest.

import { abandon, check, derive, ready } from "./api";
import { crashed, isCrash, watchForCrashes } from "./crash";
import { browserObstacle, downloadObstacle, NO_WASM, showObstacle } from "./obstacles";
import { enableOffline } from "./offline";

function giveUp(message: string): void {
  showObstacle(message);
  abandon(new Error(message));
}

async function boot(): Promise<void> {
  const obstacle = browserObstacle();
  if (obstacle) {
    giveUp(obstacle);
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
      giveUp(error instanceof WebAssembly.CompileError ? NO_WASM : downloadObstacle());
    }
    return;
  }
  if (WORKS_OFFLINE) await enableOffline();
}

Object.assign(globalThis, { bigstep: { check, derive } });
void boot();
