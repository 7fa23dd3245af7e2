import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

const diagram = (app) => app.root.getByRole("img", { name: /^Environments/ });
const items = (app, role) => diagram(app).locator(`.item.${role}`);

test("the diagram grows with the step, and a closure points at what it kept", async ({ app }) => {
  await app.open({ step: 3, code: PUZZLE });
  await app.show("Environments");
  await expect(diagram(app)).toContainText("x = 1");
  await expect(diagram(app)).not.toContainText("x = 2");
  await app.slider.fill("7");
  await expect(diagram(app)).toHaveAccessibleName(/x = 2, extends C₂/);
  await expect(diagram(app)).toHaveAccessibleName(/f₁ [^;]*keeps C₁/);
});

test("a look-up's path is lit, and differs by scope", async ({ app }) => {
  await app.open({ tab: "environments", step: 12, code: PUZZLE });
  await expect(items(app, "passed")).toContainText(["n = 0"]);
  await expect(items(app, "found")).toContainText("x = 1");
  await expect(diagram(app).locator(".arrow.lit")).toHaveCount(1);

  await app.press("s");
  await expect(items(app, "found")).toContainText("x = 2");
  await expect(items(app, "shadowed")).toContainText("x = 1");
});

test("what is no longer reachable fades out", async ({ app }) => {
  await app.open({ tab: "environments", step: 13, code: PUZZLE });
  const parameter = diagram(app).locator(".item", { hasText: "n = 0" });
  await expect(parameter).toHaveCSS("opacity", "1");
  await app.press("ArrowRight");
  await expect(parameter).toContainText("unreachable");
  await expect(parameter).not.toHaveCSS("opacity", "1");
});

test("IMP has a table of the state over time, in step with the tree", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", env: "x = 1", code: "y := x + 1; x := 5" });
  await app.show("States");
  const rows = page.getByRole("row");
  await expect(page.getByRole("columnheader")).toContainText(["x", "y"]);
  await expect(rows.nth(2).getByRole("cell")).toHaveText([/\d/, "y := x + 1", "1", "2"]);
  await expect(rows.nth(3).getByRole("cell")).toHaveText([/\d/, "x := 5", "5", "2"]);
  await expect(rows.nth(3).locator(".changed")).toHaveText("5");

  await rows.nth(2).getByRole("button").click();
  await expect(rows).toHaveCount(3);
  await expect(app.sentence).toContainText("y to 2");
});
