import { expect, test } from "./support/app.js";
import { fragment, PUZZLE } from "./support/programs.js";

const STARTS = [
  { scope: "both", code: PUZZLE },
  { step: 4e9, node: 4e9, node2: 99, fold: "0.99.4000000000", open: "7.99", zoom: 0, scope: "both", code: PUZZLE },
  { lang: "imp-hills", env: "i = 0", code: "while i <= 400 do i := i + 1" },
  { lang: "caml", max: 700, scope: "both", code: "let rec f n = 1 + f (n + 1) in f 0" },
  { lang: "q", practice: "build", work: "?-3\n3\nmore", code: "?" },
  { lang: "divadd-err", practice: "blanks", blanks: 4e9, seed: 0, code: "1 div 0 + 2 div 0" },
  { lang: "four", max: 0, present: 1, code: "1 + 2" },
  { lang: "imp-hamel", env: "σ", tab: "environments", kahn: 1, code: "x := v; if x <= 0 then skip else skip end" },
].map(fragment);

/** Runs in the page. Returns the moves that led to a crash or to too many elements, if any did. */
async function wander({ seed, moves, starts }) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const oneOf = (choices) => choices[Math.floor(random() * choices.length)];
  const some = (selector) => [...document.querySelectorAll(selector)];
  const press = (target, key) => target.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const type = (field, value) => {
    field.value = value;
    field.dispatchEvent(new InputEvent("input", { bubbles: true }));
    press(field, "Enter");
    return `type ${value} in ${field.labels[0]?.textContent}`;
  };
  const click = (target, detail = 1) => {
    target?.dispatchEvent(new MouseEvent("click", { bubbles: true, detail }));
    return `click ${target?.textContent}`;
  };
  const staysHere = (button) => !/Download|Print|Copy|Share|Present|Go on/.test(button.textContent);
  const kinds = [
    () => click(oneOf(some("button").filter(staysHere))),
    () => click(oneOf(some("main button").filter(staysHere))),
    () => click(oneOf(some("[data-row]")), oneOf([1, 2])),
    () => {
      const key = oneOf(["ArrowLeft", "ArrowRight", "Home", "End", "Escape", ..."oscdef+-0"]);
      press(document.body, key);
      return `press ${key}`;
    },
    () => {
      const field = oneOf(some("input[type=text]:not([readonly]), input[type=range]"));
      return field && type(field, oneOf(["", "0", "3", "77", "x = 1", "let", "var", "(", "no rule applies"]));
    },
  ];

  const trail = [];
  for (let move = 0; move < moves; move++) {
    if (move % 25 === 0) trail.splice(0, Infinity, (location.hash = starts[(move / 25) % starts.length]));
    else trail.push(oneOf(kinds)());
    await new Promise((resolve) => setTimeout(resolve));
    if (document.querySelector(".crash") || some("*").length > 5000) return trail;
  }
  return [];
}

test("a seeded walk through odd links and every control never crashes or floods the page", async ({ app, page }) => {
  await app.open();
  expect(await page.evaluate(wander, { seed: 20_011, moves: 400, starts: STARTS })).toEqual([]);
});
