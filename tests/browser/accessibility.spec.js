import AxeBuilder from "@axe-core/playwright";

import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

const LOOP = { lang: "imp-hills", env: "i = 0", code: "while i <= 99 do i := i + 1" };

async function answerWrongly(app) {
  const exercise = app.group("Exercise");
  await exercise.getByRole("textbox").first().fill("99");
  await app.press("Enter");
  await exercise.getByRole("button", { name: /^Hint/ }).click();
}

async function checkWrongly(app) {
  await app.button("Practice").click();
  await app.button("Check my own").click();
  await app.paste("<1 + 2, c> -> 4\n  <1, c> -> 1\n  <2, c> -> 2\n<3, c> -> ?\nwhere c = x = 1", app.field("Your derivation"));
}

/** Each scene is a link, and perhaps what to do there. */
const SCENES = {
  views: {
    tree: [{ step: 13, code: PUZZLE }],
    outline: [{ tab: "outline", code: "let x = 1 in x + zed end" }],
    environments: [{ tab: "environments", scope: "both", step: 14, code: PUZZLE }],
    states: [{ tab: "environments", ...LOOP }],
    rounds: [{ tab: "outline", ...LOOP }, (app) => app.outline.getByRole("button", { name: /rounds/ }).click()],
    rules: [{ tab: "rules", lang: "one", code: "1", rules: "---- const\nconst(n) -> 7" }],
    "a syntax error": [{ code: PUZZLE }, (app) => app.paste("1 +")],
    "a damaged link": [{ z: "AAAA" }],
  },
  menus: {
    languages: [{ lang: "w", code: "ett" }, (app) => app.openLanguages()],
    examples: [{ code: "1" }, (app) => app.paste("2").then(() => app.button("Examples").click())],
    export: [{ code: "1" }, (app) => app.button("Export").click()],
    share: [{ code: "1" }, (app) => app.button("Share").click()],
    keys: [{ code: "1" }, (app) => app.press("?")],
  },
  modes: {
    blanks: [{ practice: "blanks", code: PUZZLE }, answerWrongly],
    building: [{ practice: "build", code: PUZZLE }, answerWrongly],
    checking: [{ code: PUZZLE }, checkWrongly],
    worksheet: [{ code: PUZZLE }, (app) => app.pick("Worksheet: IMP")],
    overview: [{ code: PUZZLE }, (app) => app.pick("Worksheet: IMP").then(() => app.button("Overview").click())],
    "a worksheet's editor": [{ code: PUZZLE }, (app) => app.pick("Write a worksheet")],
    presenting: [{ present: 1, scope: "both", step: 12, code: PUZZLE }],
    embedded: [{ embed: 1, code: PUZZLE }],
  },
};

const COLOUR_RULES = ["color-contrast", "link-in-text-block"];
const SCREENS = { desktop: { width: 1440, height: 900 }, phone: { width: 360, height: 640 } };

async function violations(page, checks) {
  await page.evaluate(() => {
    for (const fade of document.getAnimations()) if (fade instanceof CSSTransition) fade.finish();
  });
  const found = (await checks.setLegacyMode().analyze()).violations;
  return found.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target}: ${node.failureSummary}`));
}

for (const [screen, viewport] of Object.entries(SCREENS)) {
  for (const [kind, scenes] of Object.entries(SCENES)) {
    test(`on a ${screen}, the ${kind} pass axe in both themes, and do not scroll sideways`, async ({ app, page }) => {
      await page.setViewportSize(viewport);
      const faults = [];
      for (const [scene, [link, act]] of Object.entries(scenes)) {
        await page.emulateMedia({ colorScheme: "light" });
        await app.open(link);
        await act?.(app);
        const report = (theme, found) => faults.push(...found.map((fault) => `${scene}, ${theme}: ${fault}`));
        report("light", await violations(page, new AxeBuilder({ page })));
        // A theme changes nothing but colours.
        await page.emulateMedia({ colorScheme: "dark" });
        report("dark", await violations(page, new AxeBuilder({ page }).withRules(COLOUR_RULES)));
        const excess = await page.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth);
        if (excess > 0) faults.push(`${scene}: ${excess} px too wide`);
      }
      expect(faults).toEqual([]);
    });
  }
}

test("each step and each result is announced", async ({ app, page }) => {
  await app.open({ lang: "one", step: 1, code: "1 + 2" });
  // A region is announced only if it was there before its text changed.
  const sentence = await app.sentence.elementHandle();
  const result = await page.getByRole("status").filter({ has: app.result }).elementHandle();
  const announced = (region) => region.evaluate((element) => element.isConnected && element.textContent);
  await app.press("ArrowRight");
  await expect.poll(() => announced(sentence)).toMatch(/1 gives 1/);
  await expect(app.slider).toHaveAttribute("aria-valuetext", "2 of 4");
  await app.paste("6 * 7");
  await expect.poll(() => announced(result)).toContain("42");
});

test("with reduced motion, nothing glides or fades", async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await app.open({ zoom: 300, scope: "both", step: 1, code: PUZZLE });
  await app.expectValue("1", "2");
  const viewport = app.viewport.first();
  const stops = await viewport.evaluateHandle((element) => {
    const stops = new Set();
    element.addEventListener("scroll", () => stops.add(element.scrollLeft));
    return stops.add(element.scrollLeft);
  });
  await app.press("d");
  await app.expectStep(12);
  await expect(app.currentNode.first()).toBeInViewport();
  await expect.poll(() => stops.evaluate((stops) => stops.size), "from the start straight to the end").toBe(2);

  await app.show("Environments");
  const moving = await page.locator("body *").evaluateAll((elements) =>
    elements.filter((element) => parseFloat(getComputedStyle(element).transitionDuration) > 0).length,
  );
  expect(moving).toBe(0);
});
