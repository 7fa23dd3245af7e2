import { expect, test } from "./support/app.js";

test("inference is watched step by step, and the run stands beside the type", async ({ app }) => {
  await app.open({ lang: "caml", code: "(fun n -> n + 1) 2" });
  await app.button("Types", app.group("Semantics")).click();
  await app.expectValue("int");
  await expect(app.notes).toContainText("Run with static scope, it gives 3");
  await app.slider.fill("4");
  await expect(app.tree).toContainText("α");
  await app.button("Next").click();
  await expect(app.sentence).toContainText("Now α₁ is int");
  await expect(app.tree).not.toContainText("α");
});

test("a type error keeps its tree, and marks both places", async ({ app }) => {
  await app.open({ lang: "caml", semantics: "types", code: "if true then 1 else false" });
  await app.expectOutcome("stuck", /Type error: false has type bool, but the rule If needs int/);
  await expect(app.nodes).toHaveCount(4);
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveText("false");
  await expect(app.editor.locator(".cm-lintRange-warning")).toHaveText("1");
});

test("generalisation is a rule that can be taken away", async ({ app }) => {
  await app.open({ lang: "caml", code: "1" });
  await app.pick("One function at two types");
  await app.expectValue("int");
  await app.pick("The same, without generalisation");
  await app.expectOutcome("stuck", /Type error/);
});
