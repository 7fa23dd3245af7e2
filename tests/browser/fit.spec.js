import { expect, test } from "./support/app.js";
import { files, languageName, readExamples } from "./support/examples.js";
import { FACT, LOOP, PUZZLE } from "./support/programs.js";

const SCREENS = {
  laptop: { viewport: { width: 1366, height: 768 } },
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
};
/** A node takes at most two steps, and a leaf one, so no larger tree has 120 nodes or fewer. */
const MOST_STEPS = 240;

/** Runs in the page. Lists what keeps the tree from being read, at each place that it can be scrolled to. */
async function flaws(viewport) {
  const found = new Set();
  const frames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const box = (element) => element.getBoundingClientRect();
  if (viewport.scrollWidth > viewport.clientWidth) found.add("the tree scrolls sideways");
  if (document.documentElement.scrollWidth > innerWidth) found.add("the page scrolls sideways");
  if (viewport.textContent.includes("…") && !viewport.textContent.includes("digits")) found.add("a term is shortened");
  const scale = viewport.querySelector("svg").getScreenCTM().a;
  for (const text of viewport.querySelectorAll("tspan")) {
    if (parseFloat(getComputedStyle(text).fontSize) * scale < 12.99) found.add(`${text.textContent} is under 13 px`);
  }

  viewport.closest(".panes").scrollIntoView({ block: "nearest" });
  const legend = document.querySelector(".legends .card-body");
  const floor = box(document.querySelector("footer")).top;
  for (let top = 0; top < viewport.scrollHeight; top += viewport.clientHeight) {
    viewport.scrollTop = top;
    await frames();
    const isInView = (row) => box(row).top >= box(viewport).top && box(row).bottom <= box(viewport).bottom;
    const names = [...viewport.querySelectorAll("[data-names]")].filter(isInView).flatMap((row) => row.dataset.names.split(" "));
    for (const name of names) {
      const definition = legend.querySelector(`[data-name="${name}"]`);
      const { top, bottom } = box(definition);
      const isSeen = top >= Math.max(0, box(legend).top - 1) && bottom <= Math.min(floor, box(legend).bottom + 1);
      if (!isSeen) found.add(`${definition.textContent} is out of view`);
    }
  }
  return [...found];
}

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(`on a ${screen}`, () => {
    test.use(options);

    for (const file of files) {
      test(`every example in ${file} of up to 120 nodes fits`, async ({ app, page }) => {
        await app.open();
        await app.setLanguage(languageName(file));
        for (const { title, code } of readExamples(file)) {
          await app.pick(title);
          await app.expectProgram(code);
          await app.show("Tree");
          await page.locator(".page:not(.running)").waitFor();
          const isSmall = (await app.slider.getAttribute("max")) <= MOST_STEPS && !(await app.tree.locator(".elision").count());
          if (isSmall) expect.soft(await app.viewport.first().evaluate(flaws), title).toEqual([]);
        }
      });
    }

    for (const program of [LOOP, FACT]) {
      test(`nothing of the ${program.lang} homework moves between steps, and the view follows`, async ({ app }) => {
        const places = () =>
          app.tree.evaluate((svg) => {
            const place = (row) => [row.dataset.row, `${row.parentNode.getAttribute("transform")} ${row.firstChild.getAttribute("x")}`];
            return Object.fromEntries([...svg.querySelectorAll("[data-row]")].map(place));
          });
        await app.open(program);
        expect(await app.viewport.evaluate(flaws)).toEqual([]);
        const [finished, last] = [await places(), Number(await app.slider.getAttribute("max"))];
        await app.button("First").click();
        const frame = await app.viewport.boundingBox();
        for (let step = 2; step <= last; step++) {
          await app.button("Next").click();
          await app.expectStep(step);
          await expect(app.currentNode.locator(".current"), `step ${step}`).toBeInViewport({ ratio: 0.99 });
          expect(finished).toMatchObject(await places());
          expect(await app.viewport.boundingBox(), `step ${step}`).toEqual(frame);
        }
      });
    }

    test("practice keeps the rule, the question and its feedback in view together", async ({ app, page }) => {
      await app.open({ practice: "guided", work: "letrec\napp\nvar", ...FACT });
      await app.field("Answer").click();
      await page.keyboard.type("7\n");
      const parts = [page.getByRole("img", { name: /^Rule var/ }), page.getByText("What is the result of"), page.getByText("That is not the result")];
      for (const part of [...parts, app.currentNode]) await expect(part).toBeInViewport({ ratio: 0.99 });

      await app.open({ practice: "blanks", blanks: 20, ...LOOP });
      await app.group("Exercise").getByRole("textbox", { name: /result/ }).last().click();
      await page.keyboard.type("987\n");
      for (const part of [".rule-in-hand", ".question.current input", ".question.current .wrong"]) {
        await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
      }
    });
  });
}

test.describe("on a laptop", () => {
  test.use(SCREENS.laptop);

  test("a name leads to its piece, and the piece back to its name", async ({ app }) => {
    await app.open(LOOP);
    const last = app.tree.locator(".reference").last();
    const heading = app.tree.locator(`.heading[data-piece="${await last.getAttribute("data-piece")}"]`);
    await expect(heading).not.toBeInViewport();
    await last.click();
    await expect(heading).toBeInViewport({ ratio: 0.99 });
    await app.tree.locator(".heading").first().click();
    await expect(app.tree.locator(".reference").first()).toBeInViewport({ ratio: 0.99 });
  });

  test("the switch gives one wide tree, and a link keeps the choice", async ({ app, stranger }) => {
    const isWide = (it) => it.viewport.evaluate((box) => box.scrollWidth > 1.5 * box.clientWidth && !box.querySelector(".heading"));
    await app.open(LOOP);
    expect(await isWide(app)).toBe(false);
    await app.button("One tree", app.group("Layout")).click();
    await expect.poll(() => isWide(app)).toBe(true);
    await stranger.open(await app.share());
    await expect.poll(() => isWide(stranger)).toBe(true);
    await app.open({ zoom: 100, ...LOOP });
    await expect.poll(() => isWide(app)).toBe(true);
  });

  test("a tree that fits whole has no switch, and a large one is cut as far as it is drawn", async ({ app }) => {
    await app.open();
    await app.expectValue("1");
    await expect(app.group("Layout")).toHaveCount(0);
    await app.open({ lang: "imp-hills", step: 9000, code: "i := 0; t := 0; while i <= 999 do (t := t + i; i := i + 1)" });
    await expect(app.tree.locator(".elision").filter({ hasText: "rounds" })).toHaveCount(1);
    expect(await app.viewport.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    await expect(app.currentNode).toBeInViewport();
  });
});

test.describe("on a projector", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the legend shows every context of the puzzle", async ({ app }) => {
    await app.open({ step: 12, code: PUZZLE });
    await expect(app.legend.locator(".definition")).toHaveCount(5);
    for (const definition of await app.legend.locator(".definition").all()) await expect(definition).toBeInViewport({ ratio: 0.99 });
  });

  test("a comparison of large trees defines the names round the current node, in both legends", async ({ app }) => {
    await app.open({ lang: "caml", max: 700, scope: "both", code: "let rec f n = 1 + f (n + 1) in f 0" });
    await app.button("Unfold all").click();
    const definitions = app.page.locator(".definition dt").filter({ hasText: "A100" });
    await expect(definitions).toHaveCount(2);
    for (const definition of await definitions.all()) await expect(definition).toBeInViewport({ ratio: 0.99 });
  });

  test("a presented comparison shows five rows or more of each tree", async ({ app }) => {
    await app.open({ present: 1, scope: "both", step: 12, code: PUZZLE });
    await expect(app.viewport).toHaveCount(2);
    const rowsInView = (viewport) => {
      const { top, bottom } = viewport.getBoundingClientRect();
      const frames = [...viewport.querySelectorAll(".node .frame")].map((frame) => frame.getBoundingClientRect());
      return new Set(frames.filter((frame) => frame.top >= top && frame.bottom <= bottom).map((frame) => frame.top)).size;
    };
    for (const viewport of await app.viewport.all()) await expect.poll(() => viewport.evaluate(rowsInView)).toBeGreaterThanOrEqual(5);
  });

  test("the Rules tab shows typeset rules of IMP, and the tree", async ({ app, page }) => {
    await app.open({ tab: "rules", ...LOOP });
    for (const index of [0, 1]) await expect(page.locator(".rule-card").nth(index)).toBeInViewport({ ratio: 0.99 });
    await expect(app.currentNode).toBeInViewport({ ratio: 0.99 });
  });
});
