import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { bigstep } from "./cli.js";

const FOLDER = "src/languages";
export const files = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith(".examples"));

export function readExamples(file) {
  const texts = readFileSync(path.join(FOLDER, file), "utf8").split(/^=== /m).slice(1);
  return texts.map((text) => {
    const [title, ...lines] = text.split("\n@rules\n")[0].trimEnd().split("\n");
    const field = (key) => lines.find((line) => line.startsWith(`@${key} `))?.slice(key.length + 2);
    const code = lines.filter((line) => !/^@[a-z]/.test(line)).join("\n");
    return { title, code, gives: field("gives"), dynamic: field("dynamic"), scope: field("scope") };
  });
}

/** A file is named by its language's id, or by the end of it: `hills.examples` belongs to `imp-hills`. */
export function languageName(file) {
  const stem = path.basename(file, ".examples");
  return bigstep(["languages"]).match(new RegExp(`^(?:\\w+-)?${stem} +(.+?): `, "m"))[1];
}

/** How many more examples the language of a file has in its other semantics. */
export function supplementary(file) {
  const isItsOwn = (name) => `-${name}`.endsWith(`-${path.basename(file, ".examples")}.rules`);
  const name = readdirSync(`${FOLDER}/files`).find(isItsOwn);
  return name ? readExamples(`files/${name}`).length : 0;
}
