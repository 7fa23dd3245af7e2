import { expect, test } from "./support/app.js";
import { files, languageName, readExamples, supplementary } from "./support/examples.js";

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
    const listed = app.group("Examples").getByRole("button").filter({ hasNotText: /worksheet/i });
    await expect(listed).toHaveCount(examples.length + supplementary(file));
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
