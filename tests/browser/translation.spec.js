import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";
import { translatePage } from "./support/translator.js";

const click = (name) => (app) => app.root.getByRole("button", { name: new RegExp(`^${name}$`, "i") }).click();
const press = (key) => (app) => app.press(key);

/** Between them they add, change and remove text beside other text. */
const TOUR = [
  ...["Home", ...Array(12).fill("ArrowRight"), "s", "c", "d", "e", "e", "c"].map(press),
  ...["Outline", "Rules", "Tree", "Share", "Practice", "Build, with help", "Hint", "let", "Practice"].map(click),
  ...["1 +", "(fn x => y) 1", "6 * 7"].map((code) => (app) => app.paste(code)),
];

/** Its letters in order of the alphabet, since a translator may move words. */
async function letters({ page }) {
  const text = (await page.locator("main, footer").allTextContents()).join("");
  return [...text.toUpperCase()].sort().join("");
}

for (const reorders of [false, true]) {
  test(`a page translated ${reorders ? "freely" : "in order"} keeps up with a plain one`, async ({ app, stranger }) => {
    await Promise.all([app.open(), stranger.open()]);
    await app.page.evaluate(translatePage, { reorders });
    for (const [index, act] of TOUR.entries()) {
      await act(app);
      await act(stranger);
      const matches = async () => expect(await letters(app), `after move ${index}`).toBe(await letters(stranger));
      await expect(matches).toPass({ timeout: 30_000 });
    }
    await app.expectValue("42");
    await expect(app.page.locator(".program h2")).toHaveText("PROGRAM");
  });
}

test("programs and mathematics are never offered for translation", async ({ app, page }) => {
  const FORMAL = ".cm-line, code, .code, .math, .value, svg text";
  const links = [
    ...["tree", "outline", "environments", "rules"].map((tab) => ({ tab, step: 12, code: PUZZLE })),
    { lang: "imp-hills", tab: "environments", code: "x := 1" },
    { practice: "guided", code: PUZZLE },
  ];
  for (const link of links) {
    await app.open(link);
    await expect(page.locator(".math").first()).toBeAttached();
    await page.evaluate(translatePage, { reorders: false });
    await expect(page.locator(".program h2")).toHaveText("PROGRAM");
    expect(await page.locator(FORMAL).locator("font").allTextContents(), JSON.stringify(link)).toEqual([]);
  }
  await expect(app.button("apply")).toBeVisible();
});
