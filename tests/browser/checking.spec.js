import { expect, test } from "./support/app.js";
import { bigstep } from "./support/cli.js";
import { FACT } from "./support/programs.js";

const editor = (app) => app.field("Your derivation");
const marks = (app) => app.page.locator(".marks");
const lines = (app) => editor(app).locator(".cm-line");

async function open(app, fields) {
  await app.page.goto(`./#${new URLSearchParams(fields).toString().replaceAll("+", "%20")}`);
  await editor(app).waitFor();
}

test("a derivation is written and checked by keyboard alone", async ({ app, page }) => {
  await app.open({ lang: "two", code: "let val y = 3 in y * y end" });
  await app.tabTo(app.button("Check"));
  await app.press("Enter");
  await expect(editor(app)).toBeFocused();

  await app.press("ControlOrMeta+Enter");
  await expect(lines(app)).toHaveText(["⟨let val y = 3 in y * y end, nil⟩ → ?", "  ⟨3, nil⟩ → ?", "  ⟨y * y, ?⟩ → ?"]);
  await page.keyboard.type("3");
  await app.press("ControlOrMeta+.");
  await page.keyboard.type("c");
  await app.press("ControlOrMeta+End", "Enter", "Shift+Tab");
  await page.keyboard.type("where c = y = 3");
  await app.press("ControlOrMeta+.");
  await page.keyboard.type("9");
  await app.press("ControlOrMeta+.");
  await page.keyboard.type("6");
  await app.press("ControlOrMeta+Enter");
  await expect(lines(app)).toHaveCount(6);
  await page.keyboard.type("3");
  await app.press("ControlOrMeta+.");
  await page.keyboard.type("3");
  await expect(marks(app)).toContainText("3 of 5 lines right, 2 wrong");
  await expect(editor(app).locator(".line-wrong")).toHaveCount(2);
  await expect(app.tree.locator(".node.failed")).toHaveCount(2);
  await expect(marks(app)).not.toContainText("9");

  await app.press("Escape");
  await app.tabTo(app.button("Show the answer for line 3"));
  await app.press("Enter");
  await expect(marks(app)).toContainText("the rule gives 9");
  await app.tabTo(app.button("Line 3"), "Shift+Tab");
  await app.press("Enter", "Backspace", "9");
  await expect(marks(app)).toContainText("The derivation is right");
  await expect(app.nodes).toHaveCount(5);
  await expect(app.group("Worksheets")).toBeVisible();
});

test("pasted homework outlasts a reload, travels as a link, and exports", async ({ app, page, stranger }) => {
  const text = bigstep(["derive", "--lang", FACT.lang], FACT.code);
  await open(app, { lang: FACT.lang, check: 1, code: "" });
  await app.paste(text, editor(app));
  await page.reload();
  await expect(marks(app)).toContainText("The derivation is right");
  await expect(app.legend).toContainText("fact");

  await stranger.page.goto(await app.share());
  await expect(marks(stranger)).toContainText("The derivation is right");

  await app.button("Export").click();
  const { content } = await app.download("LaTeX");
  expect(content.toString().match(/\\infer/g)).toHaveLength(text.match(/ {3}\[/g).length);
});

test("small steps are known by their form, and their file is fetched", async ({ app }) => {
  await open(app, { lang: "imp-hills", derivation: "<x := 1 + 2, {}>\n-> {x -> 3}" });
  await expect(marks(app)).toContainText("two steps at once");
  await expect(app.group("Sequence").getByRole("listitem")).toHaveCount(2);
});

test("a student's text stays text", async ({ app, page }) => {
  await open(app, { lang: "one", derivation: "1 -> 1 [<img src=x>]\n  <b>bold</b>" });
  await expect(app.tree).toContainText("<b>bold</b>");
  await expect(page.locator("main img, main b")).toHaveCount(0);
});

test("window.bigstep.check gives what the command line prints", async ({ app, page }) => {
  await app.open();
  for (const [lang, code, outcome] of [
    ["tapl-arith", "pred (succ 0)\n-> 0", "right"],
    ["one", "1 + 2 -> 4\n  1 -> 1\n  2 -> 2", "wrong"],
    ["one", "1 + -> 3", "invalid"],
    ["nonesuch", "1", "invalid"],
  ]) {
    const answer = await page.evaluate((request) => window.bigstep.check(request), { lang, code });
    expect(answer.outcome).toBe(outcome);
    expect(answer).toEqual(JSON.parse(bigstep(["check", "--lang", lang, "--format", "json"], code)));
  }
});
