import { readFile } from "node:fs/promises";

/** The ways in which Yew changes a node's children or text. */
const CHANGES = ["insertBefore\\(", "removeChild\\(", "nodeValue = "];
/** The node, as wasm-bindgen names it with reference types and without. */
const RECEIVER = "arg0|getObject\\(arg0\\)";

/**
 * Has wasm-bindgen's output tell src/ui/glue/translation.ts of each change that Yew is about to make. Yew has no hook
 * for that, and a patch to `Node.prototype` could not tell Yew from a translator.
 * @type {import("esbuild").Plugin}
 */
export const announceChanges = {
  name: "announce-changes",
  setup(build) {
    build.onLoad({ filter: /[\\/]page\.js$/ }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      for (const change of CHANGES) {
        const call = new RegExp(`(${RECEIVER})(?=\\.${change})`, "g");
        if (!call.test(contents)) throw new Error(`${path} has nothing that matches ${call}`);
        contents = contents.replace(call, "bigstepGlue.aboutToChange($1)");
      }
      return { contents };
    });
  },
};
