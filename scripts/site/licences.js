import { readdir, readFile } from "node:fs/promises";

const PACKAGE_FOLDER = /node_modules\/(@[^/]+\/)?[^/]+/;

/** The notices that must travel with the fonts and with the npm packages among the bundle's `inputs`. */
export async function thirdPartyLicences(inputs) {
  const packages = new Set(inputs.flatMap((input) => input.match(PACKAGE_FOLDER)?.[0] ?? []));
  const notices = [];
  for (const folder of ["static/fonts", ...[...packages].sort()]) {
    for (const file of (await readdir(folder)).filter((name) => /^licen[cs]e/i.test(name))) {
      notices.push(`== ${folder}/${file} ==\n\n${await readFile(`${folder}/${file}`, "utf8")}`);
    }
  }
  return notices.join("\n\n");
}
