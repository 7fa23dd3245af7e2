import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

test("the first load shows the book's puzzle, already derived", async ({ app }) => {
  await app.open();
  await app.expectProgram(PUZZLE);
  await app.expectValue("1");
  await expect(app.nodes).toHaveCount(12);
});

test("type the puzzle, toggle the scope, step, and share the step", async ({ app, stranger, page }) => {
  await app.open({ code: "0" });
  await app.editor.press("ControlOrMeta+a");
  const typed = PUZZLE.replace(/\s+/g, " ");
  await page.keyboard.type(typed);
  await app.expectValue("1");
  await app.setScope("Dynamic");
  await app.expectValue("2");

  for (const name of ["First", "Next", "Next", "Next", "Back"]) await app.button(name).click();
  await app.expectStep(3);
  const sentence = await app.sentence.textContent();

  await stranger.open(await app.share());
  await stranger.expectProgram(typed);
  await stranger.expectStep(3);
  await expect(stranger.sentence).toHaveText(sentence);
  await stranger.button("Last").click();
  await stranger.expectValue("2");
});

test("keys and the slider step both ways, and stop at the ends", async ({ app }) => {
  await app.open();
  const walk = async (moves) => {
    for (const [key, step] of moves) {
      await app.press(key);
      await app.expectStep(step);
    }
  };
  await walk([["ArrowRight", 17], ["ArrowLeft", 16], ["Home", 1], ["ArrowLeft", 1], ["ArrowRight", 2]]);
  await walk([["Space", 3], ["PageDown", 4], ["PageUp", 3], ["End", 17]]);

  await app.slider.fill("7");
  await expect(app.currentNode).toContainText("⟨f 0, C3⟩ → ?");
  await app.slider.focus();
  await walk([["ArrowRight", 8], ["ArrowLeft", 7], ["o", 14]]);
  await expect(app.currentNode).toContainText("⟨f 0, C3⟩ → 1");
});

test("a drag of the slider seeks all along its way", async ({ app, page }) => {
  await app.open();
  const { x, y, width, height } = await app.slider.boundingBox();
  await page.mouse.move(x + width - 4, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 3 });
  await expect(app.nodes).toHaveCount(9);
  await page.mouse.move(x - 20, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expect(app.nodes).toHaveCount(1);
});

test("keys typed in the editor do not step", async ({ app }) => {
  await app.open({ step: 5, code: PUZZLE });
  await app.editor.focus();
  await app.press("ArrowRight", "End", "Home", "ArrowLeft", "PageDown");
  await app.expectStep(5);
});

test("a goal appears with ?, then its premises, then its result", async ({ app }) => {
  await app.open({ lang: "one", step: 1, code: "1 + 2" });
  const stages = [
    [/1 \+ 2 → \?$/],
    [/1 \+ 2 → \?$/, /1 → 1$/],
    [/1 \+ 2 → \?$/, /1 → 1$/, /2 → 2$/],
    [/1 \+ 2 → 3$/, /1 → 1$/, /2 → 2$/],
  ];
  for (const nodes of stages) {
    await expect(app.nodes).toHaveText(nodes);
    await app.press("ArrowRight");
  }
  await expect(app.sentence).toHaveText(/1 \+ 2 gives 3.*plus/);
});

test("nodes do not move between steps, and each step has its own sentence", async ({ app }) => {
  await app.open();
  const places = () =>
    app.nodes.locator(".bar").evaluateAll((bars) =>
      bars.map((bar) => bar.getBoundingClientRect()).map(({ x, y, width }) => [x, y, width].map(Math.round)),
    );
  await app.page.evaluate(() => document.fonts.ready);
  const finished = await places();
  const sentences = new Set();
  await app.press("Home");
  for (let step = 1; step <= 17; step++) {
    await app.expectStep(step);
    expect(await places(), `step ${step}`).toEqual(finished.slice(0, step));
    sentences.add(await app.sentence.textContent());
    await app.press("ArrowRight");
  }
  expect(sentences.size).toBe(17);
});

test("Play walks to the end by itself, and a step by hand pauses it", async ({ app, page }) => {
  await page.clock.install();
  await app.open({ step: 1, code: PUZZLE });
  await app.button("Play").click();
  await expect(app.button("Pause")).toBeVisible();
  await app.press("Home");
  await page.clock.runFor(10_000);
  await app.expectStep(1);

  await app.button("Play").click();
  await page.clock.runFor(60_000);
  await app.expectStep(17);
  await expect(app.button("Play")).toBeVisible();
});
