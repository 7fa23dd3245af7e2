// Programs at the limits of depth and length, as [title, language, program, result].

const nest = (before, core, after = "", levels = 200) => before.repeat(levels) + core + after.repeat(levels);
const chain = (link, separator, length) => Array(length).fill(link).join(separator);

export const DEEP = [
  ["brackets", "one", nest("(1 + ", "1", ")"), "201"],
  ["an AST term", "one", nest("plus(const(1), ", "const(1)", ")", 199), "200"],
  ["comments", "one", `${nest("(* ", "", " *)")} 2`, "2"],
  ["let bodies", "two", nest("let val x = 3 in ", "x", " end"), "3"],
  ["let definitions", "two", nest("let val x = ", "4", " in x end"), "4"],
  ["fn", "three", `(${nest("fn x => ", "x")})${" 5".repeat(200)}`, "5"],
  ["arguments", "three", nest("(fn x => x) (", "6", ")"), "6"],
  ["then branches", "four", nest("if true then ", "7", " else 0"), "7"],
  ["else branches", "four", nest("if false then 0 else ", "8"), "8"],
  ["guards", "four", nest("if ", "true", " then true else false"), "true"],
  ["let fun", "four", nest("let fun f x = x in ", "f 9", " end"), "9"],
  ["~", "four", nest("~ ", "10"), "10"],
  ["Lund's let", "letadd", nest("let a = 11 in ", "a"), "11"],
  ["Maryland's let", "blang", nest("let x = ", "12", " in x"), "12"],
  ["Maryland's if", "clang", nest("if true then ", "13", " else 0"), "13"],
  ["fun", "caml", `(${nest("fun x -> ", "x")})${" 14".repeat(200)}`, "14"],
  ["let rec", "caml", nest("let rec f x = x in ", "f 15"), "15"],
  ["-", "caml", nest("- ", "16"), "16"],
  ["not", "caml", nest("not (", "false", ")"), "false"],
  ["¬", "imp-hills", nest("¬", "true"), "true"],
  ["blocks", "imp-hills", nest("{ ", "x := 1", " }"), "{x ↦ 1}"],
  ["IMP's if", "imp-hills", nest("if true then ", "x := 2", " else skip"), "{x ↦ 2}"],
  ["IMP's let", "imp-hills", nest("let y = 3 in ", "x := y"), "{x ↦ 3}"],
  ["while", "imp-hamel", nest("while x <= 0 do ", "x := 4", " end"), "σ₀[4/x]"],
  ["!", "imp-hamel", nest("!", "false"), "false"],
  ["Hamel's brackets", "imp-hamel", nest("(", "17", ")"), "17"],
];

export const LONG = [
  ["a sum of 50,000 terms", "one", chain("1", " + ", 50_000), "50000"],
  ["50,000 terms that group to the right", "alang", chain("2", "?", 50_000), "100000"],
  ["20,000 commands", "imp-hills", `x := 0; ${chain("x := x + 1", ";\n", 19_999)}`, "{x ↦ 19999}"],
];
