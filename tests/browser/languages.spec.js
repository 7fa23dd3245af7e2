import { expect, test } from "./support/app.js";

test("the selector groups languages by course, and keeps the toys out of the way", async ({ app }) => {
  await app.open();
  const menu = await app.openLanguages();
  await expect(menu.getByRole("heading")).toContainText(["Webber", "Reichenbach", "Maryland", "IMP"]);
  await expect(menu.getByText("Shifted numerals")).toBeHidden();
  await menu.getByText("Toy languages").click();
  await expect(menu.getByText("Shifted numerals")).toBeVisible();
});

test("switching language loses no text", async ({ app }) => {
  await app.open();
  await app.paste("(fn y => y * k) 6");
  await app.field("Start context").fill("k = 7");
  for (const name of ["Language One", "IMP (Hills)", "Language Four"]) {
    await app.setLanguage(name);
    await expect(app.button(name)).toBeVisible();
    await app.expectProgram("(fn y => y * k) 6");
  }
  await app.expectValue("42");
});

test("a sibling language's construct offers the switch in one click", async ({ app }) => {
  await app.open({ lang: "two", code: "(fn x => x + 1) 2" });
  await app.expectOutcome("invalid", "Language Three");
  await app.button("Switch to Language Three").click();
  await app.expectValue("3");
});

test("only a language with functions has the scope toggle", async ({ app }) => {
  await app.open();
  for (const [lang, toggles] of Object.entries({ two: 0, four: 1, "imp-hills": 0, caml: 1 })) {
    await app.follow({ lang, code: "1" });
    await expect(app.group("Scope"), lang).toHaveCount(toggles);
  }
});

test("the Rules tab shows the grammar and every rule", async ({ app }) => {
  await app.open({ lang: "one", code: "1" });
  await app.show("Rules");
  const sheet = app.group("Grammar and rules");
  await expect(sheet.getByRole("definition").first()).toContainText("+");
  await expect(sheet.getByRole("img")).toContainText(["const", "plus", "times"]);
});

test("Hamel's IMP switches to Kahn's notation", async ({ app }) => {
  await app.open({ lang: "imp-hamel", code: "x := 7" });
  await expect(app.nodes.first()).toContainText("(x := 7, σ0) ↦ σ0[7/x]");
  await app.group("Notation").getByRole("button", { name: "Kahn" }).click();
  await expect(app.nodes.first()).toContainText("σ0 ⊢ x := 7 ⇒ σ0[7/x]");
});

test("Q shows both derivations of ?, and says that it is ambiguous", async ({ app }) => {
  await app.open({ lang: "q", code: "?" });
  await expect(app.tree).toContainText(["? ⇓ 0", "? ⇓ 3"]);
  await expect(app.notes).toContainText("ambiguous");
});

test("an IMP step marks what it changed in the state", async ({ app }) => {
  await app.open({ lang: "imp-hills", env: "x = 1, y = 2", code: "y := 5" });
  await expect(app.currentNode.locator(".changed")).toHaveCount(1);
  await expect(app.sentence).toContainText("y from 2 to 5");
});
