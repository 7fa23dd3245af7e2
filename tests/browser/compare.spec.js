import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

const explanation = (app) => app.root.getByRole("group", { name: /^(Where the scopes part|Both scopes)$/ });

test("both derivations run on one stepper, each with its result", async ({ app }) => {
  await app.open();
  await app.setScope("Compare");
  await app.expectValue("1", "2");
  await app.press("Home", "ArrowRight");
  await expect(app.currentNode).toContainText(["⟨1, nil⟩ → 1", "⟨1, nil⟩ → 1"]);
});

test("D jumps to the look-up where the scopes part, marks it and both binders, and explains", async ({ app }) => {
  await app.open({ scope: "both", step: 1, code: PUZZLE });
  await app.press("d");
  await app.expectStep(12);
  await expect(app.currentNode).toContainText(["⟨x, C4⟩ → 1", "⟨x, C4⟩ → 2"]);
  for (const node of await app.currentNode.all()) await expect(node).toBeInViewport();
  await expect(explanation(app)).toContainText(
    /static scope finds the x of line 1, where f was defined; dynamic scope finds that of line 3, where it was called/i,
  );
  for (const [kind, line] of Object.entries({ static: 1, use: 2, dynamic: 3 })) {
    await expect(app.editor.locator(".cm-line").nth(line - 1).locator(`.mark-${kind}`), kind).toHaveText("x");
  }
});

test("one side may be stuck, and the other diverge", async ({ app }) => {
  await app.open({ scope: "both", code: "let val f = fn x => f x in f 1 end" });
  await expect(app.result.first()).toHaveAttribute("data-outcome", "stuck");
  await expect(app.result.last()).toHaveAttribute("data-outcome", "diverges");
  await expect(explanation(app)).toContainText(/static scope finds no f/i);
  await app.press("d");
  await expect(app.currentNode).toContainText(["⟨f, ", "⟨f, "]);
});

test("one side may be stuck where the other has a value", async ({ app }) => {
  await app.open({ lang: "caml", scope: "both", code: "(fun x -> fun y -> x + y) 1 2" });
  await expect(app.result).toHaveText(["3", /x is not bound/]);
  await expect(explanation(app)).toContainText(/dynamic scope finds no/);
});

test("different bindings that hold the same value still part", async ({ app }) => {
  await app.open({ scope: "both", code: PUZZLE.replace("x = 2", "x = 1") });
  await app.expectValue("1", "1");
  await expect(explanation(app)).toContainText(/line 1.*line 3.*hold 1/);
  await app.press("d");
  await app.expectStep(12);
});

test("when the scopes agree, it says so", async ({ app }) => {
  await app.open({ scope: "both", step: 2, code: "(fn x => x * x) 3" });
  await expect(explanation(app)).toContainText("agree");
  await app.press("d");
  await app.expectStep(2);
  await expect(app.editor.locator(".mark-use")).toHaveCount(0);
});

test("one scope hints at the other only when its result differs", async ({ app }) => {
  await app.open({ code: "(fn x => x * x) 3" });
  await app.expectValue("9");
  await expect(app.notes).not.toContainText(/dynamic/i);
  await app.paste(PUZZLE);
  await expect(app.notes).toContainText("Dynamic scope gives 2");
  await app.button("See why").click();
  await expect(app.result).toHaveCount(2);
  await app.expectStep(12);
});
