import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

import { expect, test } from "./support/app.js";
import { bigstep } from "./support/cli.js";

const FOLDER = "src/languages";
const files = readdirSync(FOLDER, { recursive: true }).filter((file) => file.endsWith(".examples"));

function readExamples(file) {
  const texts = readFileSync(path.join(FOLDER, file), "utf8").split(/^=== /m).slice(1);
  return texts.map((text) => {
    const [title, ...lines] = text.split("\n@rules\n")[0].trimEnd().split("\n");
    const field = (key) => lines.find((line) => line.startsWith(`@${key} `))?.slice(key.length + 2);
    const code = lines.filter((line) => !/^@[a-z]/.test(line)).join("\n");
    return { title, code, gives: field("gives"), dynamic: field("dynamic"), scope: field("scope") };
  });
}

/** A file is named by its language's id, or by the end of it: `hills.examples` belongs to `imp-hills`. */
function languageName(file) {
  const stem = path.basename(file, ".examples");
  return bigstep(["languages"]).match(new RegExp(`^(?:\\w+-)?${stem} +(.+?): `, "m"))[1];
}

async function expectGives(app, gives) {
  if (["stuck", "diverges", "limit"].includes(gives)) return app.expectOutcome(gives);
  await app.expectOutcome("value");
  // An ambiguous semantics lists its other results after the first.
  await expect.poll(async () => (await app.result.textContent()).split(" or ")[0]).toBe(gives);
}

for (const file of files) {
  test(`every example in ${file} opens with its outcome`, async ({ app }) => {
    const examples = readExamples(file);
    await app.open();
    await app.setLanguage(languageName(file));
    await app.button("Examples").click();
    await expect(app.group("Examples").getByRole("button")).toHaveCount(examples.length);
    await app.press("Escape");

    for (const { title, code, gives, dynamic, scope } of examples) {
      await test.step(title, async () => {
        await app.pick(title);
        await app.expectProgram(code);
        if (scope === "dynamic") await expectGives(app, dynamic ?? gives);
        if (scope !== "dynamic" && dynamic) {
          await app.setScope("Dynamic");
          await expectGives(app, dynamic);
        }
        if (scope || dynamic) await app.setScope("Static");
        await expectGives(app, gives);
      });
    }
  });
}
