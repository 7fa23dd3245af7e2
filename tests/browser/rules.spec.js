import { expect, test } from "./support/app.js";

const CONST = "---- const\nconst(n) -> eval(n)\n\n";
const XOR = `
infix xor "^" 55 left

E1 -> v1    E2 -> v2
---- xor
xor(E1, E2) -> (v1 + v2) % 2
`;

const modified = (app) => app.button("Modified rules");

/** Makes a sum subtract, by typing over the end of its rule. */
async function changePlus(app) {
  await app.open({ lang: "one", code: "10 + 3" });
  await app.show("Rules");
  await app.field("Rule file").getByText("plus(E1, E2)").click();
  await app.press("End", "Backspace", "Backspace", "Backspace", "Backspace");
  await app.page.keyboard.type("- v2");
  await app.expectValue("7");
}

test("an edited rule changes the result, is marked, and travels in a link", async ({ app, stranger }) => {
  await changePlus(app);
  await expect(app.nodes.first()).toContainText("10 + 3 → 7");
  await expect(app.field("Rule file").locator(".mark-changed")).toHaveText("plus");
  await expect(app.page.getByRole("figure").filter({ hasText: "changed" })).toContainText(["plus"]);
  await app.show("Tree");
  await expect(modified(app)).toBeVisible();
  await expect(app.group("The rule")).toContainText(/v1 [-−] v2/);

  await stranger.open(await app.share());
  await stranger.expectValue("7");
  await expect(modified(stranger)).toBeVisible();
});

test("Reset brings the original back, and can be undone", async ({ app }) => {
  await changePlus(app);
  await app.button("Reset").click();
  await app.expectValue("13");
  await expect(modified(app)).toHaveCount(0);
  await app.button("Undo reset").click();
  await app.expectValue("7");
});

test("edited rules survive a reload, an example and another language", async ({ app }) => {
  await changePlus(app);
  await app.reload();
  await app.expectValue("7");
  await app.setLanguage("Language Two");
  await app.expectValue("13");
  await app.setLanguage("Language One");
  await app.expectValue("7");
  await app.pick("A constant");
  await app.button("Back to your program").click();
  await app.expectValue("7");
});

test("practice and exports follow the edited rules", async ({ app }) => {
  await changePlus(app);
  await app.button("Export").click();
  expect((await app.download("Plain text")).content.toString()).toContain("10 + 3 → 7");
  await app.button("Practice").click();
  await app.button("Build, with help").click();
  for (const text of ["plus", "const", "10", "const", "3", "7"]) {
    await app.field("Answer").fill(text);
    await app.press("Enter");
  }
  await expect(app.group("Exercise")).toContainText("complete");
});

test("a mistake in a rule is underlined, with its line", async ({ app }) => {
  await app.open({ lang: "one", tab: "rules", code: "1 + 2" });
  const mistakes = [
    ["---- plus\nplsu(E1, E2) -> 0", "plsu"],
    ["---- plus\nplus(E1) -> 0", "plus"],
    ["---- plus\nplus(E1, E2) -> v9", "v9"],
  ];
  for (const [rule, culprit] of mistakes) {
    await app.paste(CONST + rule, app.field("Rule file"));
    await app.expectOutcome("invalid", new RegExp(`line 5.*${culprit}`, "i"));
    await expect(app.field("Rule file").locator(".cm-lintRange-error").first()).toContainText(culprit);
  }
});

test("a declared operator gets its meaning from a rule", async ({ app, page }) => {
  await app.open({ lang: "one", tab: "rules", code: "1 ^ 1 ^ 1" });
  await app.expectOutcome("invalid");
  await app.field("Rule file").press("ControlOrMeta+End");
  await page.keyboard.insertText(XOR);
  await app.expectValue("1");
  await expect(page.getByRole("figure").filter({ hasText: "new" })).toContainText(["xor"]);
});

test("a rule that needs ever larger goals stops at the limit", async ({ app }) => {
  const rules = "const(n + 1) -> v\n---- const\nconst(n) -> v";
  await app.open({ lang: "one", rules, code: "1" });
  await app.expectOutcome("limit");
});

test("two rules that give one goal different results are both shown", async ({ app }) => {
  await app.open({ lang: "one", rules: `${CONST}---- double\nconst(n) -> 2 * eval(n)`, code: "4" });
  await expect(app.tree).toContainText(["4 → 4", "4 → 8"]);
  await expect(app.notes).toContainText("ambiguous");
});

test("a construct with no rule is named", async ({ app }) => {
  await app.open({ lang: "one", rules: CONST, code: "1 + 2" });
  await app.expectOutcome("stuck", /no rule.*(plus|1 \+ 2)/);
});
