/**
 * Webber's scoping puzzle: 1 under static scope, 2 under dynamic scope. It has 12 nodes, of which 5 have premises and
 * so take a second step. The call `f 0` is reached at step 7, and `x` is looked up at step 12.
 */
export const PUZZLE = `let val x = 1 in
  let val f = fn n => n + x in
    let val x = 2 in
      f 0
    end
  end
end`;

/** A link's fragment, written as a person or a script would write it. */
export function fragment(fields) {
  const pairs = Object.entries(fields).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${pairs.join("&")}`;
}

/** Homework of the usual size, each under 50 nodes. */
export const LOOP = { lang: "imp-hills", code: "x := 3; y := 1;\nwhile 1 <= x do (\n  y := y * x;\n  x := x - 1\n)" };
export const FACT = { lang: "caml", code: "let rec fact n =\n  if n < 1 then 1 else n * fact (n - 1)\nin fact 3" };
