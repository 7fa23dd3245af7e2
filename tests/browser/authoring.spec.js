import { readFile } from "node:fs/promises";

import { expect, test } from "./support/app.js";

const REPEAT = `
c ::= … | repeat c until b

<if b then skip else repeat c until b, s'> => s''    <c, s> => s'
--- repeat
<repeat c until b, s> => s''
`;

test("a new language works at once, follows its edits, and survives a reload and a link", async ({ app, stranger }) => {
  await app.open();
  await app.button("New language", await app.openLanguages()).click();
  await app.expectValue("10");
  const template = await readFile("src/languages/template.rules", "utf8");
  await app.paste(template.replace("⇓ n1 * n2", "⇓ n1 - n2").replace("My language", "<b>Odd</b>"), app.field("Rule file"));
  await app.expectValue("1");
  await app.reload();
  await app.expectValue("1");
  await stranger.open(await app.share());
  await stranger.expectValue("1");
  await expect(stranger.button("<b>Odd</b>")).toBeVisible();
});

test("a file is saved, and opens again with its first example", async ({ app, page }) => {
  await app.open({ lang: "copl-evalml2", tab: "rules", code: "1" });
  await app.expectValue("1");
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save the rule file").click()]);
  expect(await readFile(await file.path(), "utf8")).toBe(await readFile("src/languages/files/copl-evalml2.rules", "utf8"));
  await page.getByLabel("Open a file").setInputFiles("tests/frozen/rules-v2.rules");
  await expect(app.result).toContainText("@c1 ↦ 3");
  await app.paste("twice 4");
  await app.button("size", app.group("Semantics")).click();
  await app.expectValue("2");
  await app.reload();
  await app.expectValue("2");
});

test("an extension's mistake is named and underlined, and its link holds only the added lines", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", tab: "rules", code: "k := 1; repeat k := k * 2 until 5 < k" });
  await app.button("Extend").click();
  await app.field("Rule file").press("ControlOrMeta+End");
  await page.keyboard.insertText(REPEAT);
  await app.expectOutcome("invalid", /s'.*used before it is known/);
  await expect(app.field("Rule file").locator(".cm-lintRange-error").first()).toHaveText(/^s/);
  await app.paste(`version 2\nextends imp-hills\n${REPEAT.replace(/^(<if.*'') {4}(.*)$/m, "$2    $1")}`, app.field("Rule file"));
  await app.expectValue("{k ↦ 8}");
  expect((await app.share()).length).toBeLessThan(450);
});

test("the selector finds a language by its author, and its file comes only then", async ({ app, page }) => {
  const asked = [];
  page.on("request", (request) => request.url().includes("languages-") && asked.push(request));
  await app.open();
  await app.expectValue("1");
  expect(asked).toEqual([]);
  await app.openLanguages();
  await app.field("Search").fill("igarashi match");
  await app.press("Enter");
  await expect(app.button("EvalML4")).toBeVisible();
  await app.paste("|- match 1 :: [] with [] -> 0 | h :: t -> h evalto ?");
  await app.expectValue("1");
  expect(asked).toHaveLength(1);
});

test("the API downloads a language's file by itself", async ({ app, page }) => {
  await app.open();
  const answer = await page.evaluate(() => window.bigstep.derive({ lang: "copl-nat", code: "S(Z) plus S(Z) is ?" }));
  expect(answer).toMatchObject({ result: "S(S(Z))", size: 2 });
});

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });

  test("a language that was never opened is in the cache", async ({ app, page, context }) => {
    await app.open();
    await page.evaluate(() => navigator.serviceWorker.ready);
    await app.reload();
    await context.setOffline(true);
    await app.open({ lang: "copl-evalml1", code: "6 * 7" });
    await app.expectValue("42");
  });
});
