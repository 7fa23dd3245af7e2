import { expect, test } from "./support/app.js";
import { fragment, PUZZLE } from "./support/programs.js";

const SHEET = `worksheet 1
title Week 1
problem A sum
language one
exercise guided
program 1 + 2
problem Two steps
language tapl-arith
exercise blanks 1
program pred (pred 0)
problem A variable
language two
start x = 4
exercise check
program x`;

const row = (page, title) => page.getByRole("row", { name: title });

async function answer(app, ...texts) {
  for (const text of texts) {
    await app.press("ControlOrMeta+a");
    await app.page.keyboard.type(text);
    await app.press("Enter");
  }
}

test("a worksheet is finished and handed back by keyboard alone", async ({ app, page, stranger }) => {
  await page.goto(`./${fragment({ sheet: SHEET })}`);
  await app.tabTo(app.field("Answer"));
  await answer(app, "times", "plus", "const", "1", "const", "2");
  await app.tabTo(app.button("Hint"));
  await app.press("Enter");
  await app.tabTo(app.field("Answer"), "Shift+Tab");
  await answer(app, "3");
  await expect(app.button("Next problem")).toBeFocused();
  await app.press("Enter");

  await expect(app.group("Exercise").getByRole("textbox")).toBeFocused();
  await answer(app, "0", "pred 0");
  await expect(page.getByText("Week 1: 2 of 3 finished")).toBeVisible();
  await app.press("Enter");

  await expect(app.field("Your derivation")).toBeFocused();
  await app.press("ControlOrMeta+.", "4", "Escape");
  await app.tabTo(app.button("Finish"));
  await app.press("Enter");
  await app.tabTo(app.button("Hand back"));
  await app.press("Enter");
  await expect(app.group("Share")).toContainText("Link copied");
  await expect(app.group("Share")).toContainText("Send this link to your instructor");

  await stranger.page.goto(await app.clipboard());
  await expect(stranger.page.getByText("3 of 3 finished")).toBeVisible();
  await expect(row(stranger.page, "A sum").getByRole("cell")).toHaveText(["✓ Yes", "a rule for another term (1)", "1"]);
  await expect(row(stranger.page, "Two steps")).toContainText("several steps at once (1)");
  await expect(stranger.page.getByText(/not for marks/)).toBeVisible();
  await stranger.button("3. A variable").click();
  await expect(stranger.field("Your derivation")).toContainText("→ 4");
});

test("exercises are gathered into a worksheet, which is edited, shared and printed", async ({ app, page, stranger }) => {
  await page.addInitScript(() => (window.print = () => undefined));
  await app.open({ practice: "blanks", code: PUZZLE });
  await app.button("Add to worksheet").click();
  await app.button("Check my own").click();
  await app.button("Add to worksheet").click();
  await app.button("Open the worksheet").click();
  await expect(app.group("Problems").getByRole("rowheader")).toHaveText([/Fill the blanks/, /Write the derivation/]);

  await app.field("Worksheet file").press("ControlOrMeta+End");
  await page.keyboard.type("nonsense");
  await expect(page.getByText(/Line \d+: nonsense means nothing here/)).toBeVisible();
  await app.press("ControlOrMeta+z");

  await stranger.page.goto(await app.share());
  await expect(stranger.page.getByText("My worksheet: 0 of 2 finished")).toBeVisible();

  await app.button("Print with the key").click();
  await expect(page.locator(".printout h1")).toHaveText(["My worksheet", "Key: My worksheet"]);
});

test("an exercise that has ended offers the nearest worksheet first", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", practice: "guided", code: "skip" });
  await app.field("Answer").click();
  await answer(app, "skip", "{}");
  await app.group("Worksheets").getByRole("button").first().click();
  await expect(page.getByText("IMP: 0 of 3 finished")).toBeVisible();
});

test("leaving Practice and coming back keeps the kind of exercise", async ({ app }) => {
  await app.open({ practice: "build", code: PUZZLE });
  await expect(app.group("Exercise")).toContainText("12 of 12 judgements left");
  await app.button("Practice").click();
  await app.button("Practice").click();
  await expect(app.button("Build the tree")).toHaveAttribute("aria-pressed", "true");
});
