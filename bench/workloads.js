// The programs that are measured.

/** @typedef {{ lang: string, code: string, scope?: string, semantics?: string, env?: string, maxNodes?: number,
 *   isWritten?: boolean }} Program */

/** Rounds of the loop whose tree has 1.3 million nodes. */
export const LARGE = 100_000;

/** @type {(rounds: number) => Program} */
export const loop = (rounds) => ({
  lang: "imp-hills",
  env: "i = 1, t = 0",
  code: `while i <= ${rounds} do (t := t + i; i := i + 1)`,
});

/** The same loop, in a language that is read from its file. @type {(rounds: number) => Program} */
export const fileLoop = (rounds) => ({
  ...loop(rounds),
  lang: "copl-while",
  code: `while (i <= ${rounds}) do t := t + i; i := i + 1`,
});

/** The same loop, in a language whose rules need the solver. @type {(rounds: number) => Program} */
export const searchedLoop = (rounds) => ({ ...loop(rounds), lang: "while-nielson" });

/** @type {(rounds: number) => { nodes: number, sum: number }} */
export const expectedOfLoop = (rounds) => ({ nodes: 13 * rounds + 4, sum: (rounds * (rounds + 1)) / 2 });

/** Never repeats a state, so it runs to the node limit. @type {Program} */
export const endless = { lang: "imp-hills", env: loop(0).env, code: "while true do i := i + 1" };

/** Both scopes run to the node limit. @type {Program} */
export const endlessRecursion = { lang: "caml", scope: "both", code: "let rec f n = 1 + f (n + 1) in f 0" };

/** @type {(depth: number) => Program} */
export const recursion = (depth) => ({
  lang: "four",
  scope: "dynamic",
  code: `fun sum n = if n = 0 then 0 else n + sum (n - 1); sum ${depth}`,
});

/** @type {(n: number) => Program} */
export const fib = (n) => ({
  lang: "caml",
  code: `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`,
  maxNodes: 4_000_000,
});

/** A limit of one node leaves only the parsing. @type {(terms: number) => Program} */
export const flatSum = (terms) => ({ lang: "one", code: Array(terms).fill("1").join(" + "), maxNodes: 1 });

/** @type {(commands: number) => Program} */
export const flatSequence = (commands) => ({
  lang: "imp-hills",
  code: Array(commands).fill("x := x + 1").join("; "),
  maxNodes: 1,
});

/** @type {(commands: number) => Program} */
export const flatSequenceOfFile = (commands) => ({ ...flatSequence(commands), lang: "copl-while" });

/** Rounds of the loop under small steps. */
export const STEPPED = 40_000;

/** @type {(rounds: number) => Program} */
export const steppedLoop = (rounds) => ({ ...loop(rounds), semantics: "small" });

/** @type {(rounds: number) => { steps: number, sum: number }} */
export const expectedOfSteps = (rounds) => ({ steps: 11 * rounds + 5, sum: expectedOfLoop(rounds).sum });

/** @type {(commands: number) => Program} */
export const steppedSequence = (commands) => ({
  lang: "imp-hills",
  semantics: "small",
  env: "x = 0",
  code: flatSequence(commands).code,
});

/** Each definition uses the last, and is generalised. @type {(definitions: number) => Program} */
export const typedDefinitions = (definitions) => ({
  lang: "caml",
  semantics: "types",
  code: `let f v = v${";; let f v = f v".repeat(definitions)}`,
});
