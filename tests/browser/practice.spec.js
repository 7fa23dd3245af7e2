import { expect, test } from "./support/app.js";
import { bigstep } from "./support/cli.js";
import { PUZZLE } from "./support/programs.js";

const SQUARE = { lang: "two", code: "let val y = 3 in y * y end" };

/**
 * The puzzle's blanks for seed 1: the context of the second `let`, the term of the third, the results of `n` and of
 * `x`, and the rule of `f 0`.
 */
const BLANKS = ["C1", "let val x = 2 in f 0 end", "0", "1", "apply"];

const exercise = (app) => app.group("Exercise");
const blanks = (app) => exercise(app).getByRole("textbox");

/** Types over the focused field's text. */
async function answer(app, ...texts) {
  for (const text of texts) {
    await app.press("ControlOrMeta+a");
    await app.page.keyboard.type(text);
    await app.press("Enter");
  }
}

test("fill the blanks by keyboard alone, with a mistake and hints on the way", async ({ app }) => {
  await app.open();
  await app.tabTo(app.button("Practice"));
  await app.press("Enter");
  await expect(blanks(app).first()).toBeFocused();
  await expect(app.page.getByText(/answers are computed in your browser/)).toBeVisible();

  await answer(app, "nil");
  await expect(blanks(app).first()).toHaveAttribute("aria-invalid", "true");
  await expect(exercise(app)).toContainText("lacks the binding");
  for (const [index, text] of BLANKS.slice(0, -1).entries()) {
    await app.tabTo(blanks(app).nth(index));
    await answer(app, text);
    await expect(exercise(app)).toContainText(`${index + 1} of 5 right`);
    await expect(blanks(app).nth(index + 1)).toBeFocused();
  }

  await app.tabTo(blanks(app).last());
  await app.tabTo(exercise(app).getByRole("button", { name: /^Hint/ }));
  await app.press("Enter", "Enter");
  await expect(app.button("Show the answer")).toBeFocused();
  await expect(exercise(app)).not.toContainText("The answer is");
  await app.press("Enter");
  await expect(exercise(app)).toContainText("The answer is: apply");
  await app.tabTo(blanks(app).last(), "Shift+Tab");
  await answer(app, BLANKS.at(-1));
  await expect(exercise(app)).toContainText("All the blanks are right");
});

test("the keyboard can ask for a hint on the first of several blanks", async ({ app }) => {
  await app.open({ practice: "blanks", code: PUZZLE });
  await app.tabTo(blanks(app).first());
  const hint = exercise(app).getByRole("button", { name: /^Hint/ }).first();
  await app.tabTo(hint);
  await app.press("Enter");
  await expect(exercise(app)).toContainText(/this premise's context/);
});

test("a click on Hint lands, though leaving the blank checks it", async ({ app }) => {
  await app.open({ practice: "blanks", code: PUZZLE });
  await blanks(app).first().fill("7");
  await exercise(app).getByRole("button", { name: /^Hint/ }).click();
  await expect(exercise(app)).toContainText(/this premise's context/);
});

test("build the tree by keyboard alone, with mistakes, a hint and undo on the way", async ({ app }) => {
  await app.open({ practice: "build", ...SQUARE });
  const field = app.field("Answer");
  await app.tabTo(field);
  await answer(app, "times");
  await expect(exercise(app)).toContainText("does not have that form");
  await answer(app, "let", "3", "nil", "const", "3", "y*y", "nil");
  await expect(exercise(app)).toContainText("lacks the binding");

  await app.tabTo(app.button("Hint"));
  await app.press("Enter");
  await expect(exercise(app)).toContainText("By the rule let");
  await app.tabTo(app.button("Undo"));
  await app.press("Enter");
  await expect(exercise(app)).toContainText("What is the term of premise 2");

  await app.tabTo(field, "Shift+Tab");
  await answer(app, "times(var(y), var(y))", "{y ↦ 3}", "times");
  await answer(app, "y", "y = 3", "var", "3", "(y)", "[bind(y,3)]", "var", "3", "9", "9");
  await expect(exercise(app)).toContainText("The derivation is complete");
  await expect(app.nodes).toHaveCount(5);
});

test("build with help by keyboard alone, and hear of the shadowed binding", async ({ app }) => {
  await app.open({ practice: "guided", lang: "two", env: "y = 1", code: "let val y = 2 in y end" });
  await app.tabTo(app.button("let", exercise(app)));
  await app.press("Enter");
  await expect(app.field("Answer")).toBeFocused();
  await answer(app, "const", "2", "var", "1");
  await expect(exercise(app)).toContainText("shadowed");
  await answer(app, "2", "2");
  await expect(exercise(app)).toContainText("The derivation is complete");
});

test("a stuck program is a fair exercise", async ({ app }) => {
  await app.open({ practice: "guided", lang: "two", code: "1 + zed" });
  await expect(app.page.getByRole("main")).not.toContainText(/stuck|not bound/i);
  await expect(app.editor.locator(".cm-lintRange")).toHaveCount(0);
  await app.field("Answer").focus();
  await answer(app, "plus", "no rule applies");
  await expect(app.field("Answer")).toHaveAttribute("aria-invalid", "true");
  await answer(app, "const", "1");
  await app.button("no rule applies").click();
  await expect(exercise(app)).toContainText("has no derivation");
});

test("nothing on the page, or in its exports, gives the answer away", async ({ app, page }) => {
  const code = "let val y = 111 in y * y end";
  for (const practice of ["guided", "build"]) {
    await app.open({ practice, lang: "two", code });
    await app.press("End", "e", "d");
    for (const view of ["Outline", "Rules", "Tree"]) {
      await app.show(view);
      expect(await page.content(), view).not.toContain("12321");
    }
  }
  await app.button("Export").click();
  await app.button("Tree", app.group("What to export")).click();
  expect((await app.download("Plain text")).content.toString()).toContain("nil⟩ → ?");

  await app.open({ practice: "blanks", blanks: 99, lang: "one", code: "111 * 111" });
  await expect(exercise(app)).toContainText("result");
  expect(await page.content()).not.toContain("12321");
});

test("work survives a reload, travels as a link, and is there after a break", async ({ app, stranger }) => {
  await app.open({ practice: "guided", ...SQUARE });
  await app.field("Answer").focus();
  await answer(app, "let", "const", "3");
  const question = "Which rule derives y * y?";
  await expect(exercise(app)).toContainText(question);
  await app.reload();
  await expect(exercise(app)).toContainText(question);

  await app.button("Share").click();
  await app.button("With my answers").click();
  await expect.poll(() => app.clipboard()).toContain("work=");
  await app.press("Escape");
  await stranger.open(await app.clipboard());
  await expect(exercise(stranger)).toContainText(question);

  await app.button("Practice").click();
  await app.expectValue("9");
  await app.button("Practice").click();
  await app.button("Build, with help").click();
  await expect(exercise(app)).toContainText(question);
});

test("a solved exercise is shared clean, and its link says that it resumed", async ({ app, stranger, page }) => {
  await app.open({ practice: "guided", lang: "one", code: "2" });
  await app.field("Answer").focus();
  await answer(app, "const", "2");
  await expect(exercise(app)).toContainText("complete");
  await app.button("Share").click();
  await expect(app.button("Exercise alone")).toHaveAttribute("aria-pressed", "true");
  for (const field of ["Link", "For course notes"]) await expect(app.field(field)).not.toHaveValue(/work=/);
  await app.press("Escape");
  const link = await app.share();
  await stranger.open(link);
  await expect(exercise(stranger)).toContainText("Which rule derives 2?");

  await app.open(link);
  await expect(page.getByText("Resumed your saved work")).toBeVisible();
  await app.button("Start afresh").click();
  await expect(exercise(app)).toContainText("Which rule derives 2?");
});

test("a slip in the editor or on the scope toggle destroys no work", async ({ app }) => {
  await app.open({ practice: "guided", code: SQUARE.code });
  await app.field("Answer").focus();
  await answer(app, "let", "const", "3");
  const question = "Which rule derives y * y?";
  await app.editor.press("x");
  await app.press("Backspace");
  await expect.soft(exercise(app), "after a stray key").toContainText(question);

  await app.button("Start over").click();
  await app.field("Answer").focus();
  await answer(app, "let", "const", "3");
  await app.setScope("Dynamic");
  await app.setScope("Static");
  await expect(exercise(app), "after the other scope").toContainText(question);
});

test("filled blanks survive a reload, right or wrong", async ({ app }) => {
  await app.openWithTimeStopped({ practice: "blanks", code: PUZZLE });
  await blanks(app).nth(0).fill(BLANKS[0]);
  await blanks(app).nth(3).fill("8");
  await app.press("Enter");
  await app.reload();
  await expect(exercise(app)).toContainText("1 of 5 right");
  await expect(blanks(app).nth(3)).toHaveValue("8");
});

test("the exported quiz has the blanks of the count and seed on the page", async ({ app }) => {
  await app.open();
  await app.button("Practice").click();
  await app.field("Blanks").fill("3");
  await app.field("Seed").fill("12");
  await expect(blanks(app)).toHaveCount(3);
  await app.button("Export").click();
  const quiz = (await app.download("Plain text")).content.toString();
  expect(quiz).toBe(bigstep(["quiz", "--lang", "three", "--blanks", "3", "--seed", "12"], PUZZLE));
});

test("either derivation of an ambiguous program is right", async ({ app, stranger }) => {
  for (const [result, student] of Object.entries({ 0: app, 3: stranger })) {
    await student.open({ practice: "build", lang: "q", code: "?" });
    await student.button(`?-${result}`).click();
    await expect(student.field("Answer")).toBeFocused();
    await answer(student, result);
    await expect(exercise(student)).toContainText("The derivation is complete");
  }
});
