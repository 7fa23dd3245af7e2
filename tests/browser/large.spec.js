import { expect, test } from "./support/app.js";

const LOOP = { lang: "imp-hills", env: "i = 1, t = 0", code: "while i <= 100000 do (t := t + i; i := i + 1)" };
const ENDLESS = "x := 0; while true do x := x + 1";

/** A round has 13 nodes, of which 7 have premises. The second step of its `while` comes after the last round. */
const firstStepOfRound = (round) => 19 * (round - 1) + 1;

async function expectFewElements(page) {
  expect(await page.evaluate(() => document.querySelectorAll("*").length)).toBeLessThanOrEqual(5000);
}

test.describe("a loop of 1.3 million nodes", () => {
  test.beforeEach(async ({ app }) => {
    await app.open({ ...LOOP, written: 1 });
    await app.expectValue("{i ↦ 100001, t ↦ 5000050000}");
  });

  test("folds its rounds into one row, which opens where asked", async ({ app, page }) => {
    await app.tree.locator(".elision", { hasText: "rounds 3 to 99,998" }).click();
    await expect(page.getByRole("textbox", { name: /^Open round/ })).toBeFocused();
    await page.keyboard.type("1,001");
    await app.press("Enter");
    await expect(app.currentNode).toContainText("{i ↦ 1001, t ↦ 500500}");
    await expect(app.currentNode).toBeInViewport();
    await expect(app.tree).toContainText("rounds 3 to 1,000");
    await expect(app.tree).toContainText("rounds 1,002 to 99,998");
    await expectFewElements(page);
  });

  test("seeks anywhere, and every view follows the step within 5,000 elements", async ({ app, page }) => {
    await app.slider.fill(String(firstStepOfRound(50_000)));
    await expect(app.currentNode).toContainText("{i ↦ 50000, t ↦ 1249975000}");
    for (const key of ["ArrowRight", "ArrowRight", "o", "ArrowLeft", "Home", "End"]) {
      await app.viewport.press(key);
      await expect(app.currentNode, key).toBeInViewport();
      await expectFewElements(page);
    }

    await app.slider.fill(String(firstStepOfRound(70_000)));
    await app.show("Outline");
    await expect(app.outline.locator("[aria-current]")).toContainText("i ↦ 70000");
    await expect(app.outline.locator("[aria-current]")).toBeInViewport();
    await expectFewElements(page);
    await app.show("States");
    await expect(page.getByRole("row").last()).toContainText("70000");
    await expectFewElements(page);
    await app.show("Rules");
    await expect(app.field("Rule file")).toBeVisible();
    await expectFewElements(page);
  });
});

test("deep recursion under both scopes stays within 5,000 elements", async ({ app, page }) => {
  const code = "fun sum n = if n = 0 then 0 else n + sum (n - 1); sum 20000";
  await app.open({ lang: "four", scope: "both", code });
  await app.expectValue("200010000", "200010000");
  await app.slider.fill("150000");
  for (const view of ["Outline", "Environments", "Rules", "Tree"]) {
    await app.show(view);
    await expectFewElements(page);
  }
});

test("an endless loop stops at the limit with its tree so far, and can go on", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", code: ENDLESS });
  await app.expectOutcome("limit", "2,000,000 nodes");
  await expect(app.tree).toContainText(/rounds 3 to/);
  await expectFewElements(page);
  await app.button("Go on").click();
  await app.expectOutcome("limit", "4,000,000 nodes");
});

test("a long run shows progress, and an edit cancels it", async ({ app, page }) => {
  await app.open({ lang: "imp-hills", code: "x := 1" });
  // Holding the run's next slice keeps it unfinished on a machine of any speed.
  await page.evaluate(() => {
    const post = MessagePort.prototype.postMessage;
    const held = [];
    MessagePort.prototype.postMessage = function (message) {
      held.push(() => post.call(this, message));
    };
    window.release = () => {
      MessagePort.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  await app.paste(ENDLESS);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.expectOutcome("running", /[\d,]+ nodes/);

  await app.paste("x := 7");
  await page.evaluate(() => window.release());
  await app.expectValue("{x ↦ 7}");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});
