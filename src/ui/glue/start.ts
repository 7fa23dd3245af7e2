import init from "wasm-bindgen-output/page.js";

import { fontBytes, languageFiles, wasmBytes } from "./assets";
import { copyText, copyWhenReady } from "./clipboard";
import { createEditor } from "./editor/editor";
import { nextHole } from "./editor/holes";
import { download, fileBytes } from "./files";
import { setFullscreen } from "./fullscreen";
import { askToKeepStorage } from "./persistence";
import { svgToPng } from "./png";
import { printSoon, usesLetter } from "./printing";
import { draftBeforeReload, noteDraft } from "./reload";
import { nextTask } from "./tasks";
import { aboutToChange } from "./translation";
import { attachViewport } from "./viewport/attach";
import { roomOf, scaleOf } from "./viewport/geometry";
import { settle } from "./viewport/settle";

/** What Rust calls as `bigstepGlue.*`, beside the boot script's `ready` and `crashed`. */
export const glue = {
  aboutToChange,
  askToKeepStorage,
  attachViewport,
  copyText,
  copyWhenReady,
  createEditor,
  download,
  draftBeforeReload,
  fileBytes,
  fontBytes,
  languageFiles,
  nextHole,
  nextTask,
  noteDraft,
  printSoon,
  roomOf,
  scaleOf,
  setFullscreen,
  settle,
  svgToPng,
  usesLetter,
};

export async function startWasm(): Promise<void> {
  await init({ module_or_path: await wasmBytes() });
}
