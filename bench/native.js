// The command-line tool: against Redex, and against itself on a tenth of the work.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";

import { atLeast, atMost, mean, median, number } from "./figures.js";
import {
  expectedOfLoop,
  expectedOfSteps,
  fib,
  fileLoop,
  flatSequence,
  flatSequenceOfFile,
  flatSum,
  LARGE,
  loop,
  recursion,
  searchedLoop,
  STEPPED,
  steppedLoop,
  steppedSequence,
  typedDefinitions,
} from "./workloads.js";

/** @import { Figure } from "./figures.js" */
/** @import { Program } from "./workloads.js" */
/** @typedef {{ ms: number, processorMs: number, bytes: number }} Cost */

export const TOOL = path.join(process.env.CARGO_TARGET_DIR ?? "target", "release/bigstep");
const REDEX_ROUNDS = 1_000;
const REDEX_RUNS = 3;
const RUNS = 31;
/** GNU time gives the peak memory, but only the shell's own gives milliseconds. */
const MEASURE = 'TIMEFORMAT="%3R %3U %3S"; time command time --format=%M "$@"';

/** @type {(program: Program, format: string) => string[]} */
function command({ lang, semantics, scope = "static", env = "", maxNodes = 2_000_000, isWritten }, format) {
  if (isWritten) return [TOOL, "check", `--lang=${lang}`];
  const options = { lang, semantics, scope, env, "max-nodes": maxNodes, format };
  return [TOOL, "derive", ...Object.entries(options).flatMap(([key, value]) => (value ? `--${key}=${value}` : []))];
}

/** The fields that come before the nodes, which would take far longer to print than to derive.
 * @type {(program: Program) => { outcome: string, size: number, steps?: number, state?: Record<string, string> }} */
function summary(program) {
  const start = execFileSync("sh", ["-c", '"$@" | head -c 4000', "sh", ...command(program, "json")], {
    input: program.code,
    encoding: "utf8",
  });
  return JSON.parse(`${start.match(/^.*?"size":\d+(,"steps":\d+)?/)[0]}}`);
}

/** @type {(program: Program) => boolean} */
const onlyParses = (program) => program.maxNodes === 1;

/** Throws unless the run ends as it should, since a crash or a refusal is quick. @type {(program: Program) => Cost} */
export function runOnce(program) {
  const { status, stderr } = spawnSync("bash", ["-c", MEASURE, "bash", ...command(program, "result")], {
    input: program.code,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  assert.equal(status, onlyParses(program) ? 1 : 0, `${TOOL} exited with ${status}: ${stderr}`);
  const [kilobytes, elapsed, user, system] = stderr.trim().split(/\s/).slice(-4).map(Number);
  return { ms: 1000 * elapsed, processorMs: 1000 * (user + system), bytes: 1024 * kilobytes };
}

/** The costs of whole processes. The programs take turns, so a busy moment falls on all alike.
 * @type {(programs: Program[]) => Cost[]} */
function costs(programs) {
  const rounds = Array.from({ length: RUNS }, () => programs.map(runOnce));
  return programs.map((_, index) => {
    const samples = (key) => rounds.map((round) => round[index][key]);
    // Samples are whole milliseconds, so only a mean resolves the short runs.
    return { ms: median(samples("ms")), processorMs: mean(samples("processorMs")), bytes: median(samples("bytes")) };
  });
}

/** Nodes or steps a second. @type {(model: string, expected: Record<string, number>) => number} */
function redexSpeed(model, expected) {
  const speeds = Array.from({ length: REDEX_RUNS }, () => {
    const output = execFileSync("racket", [model, String(REDEX_ROUNDS)], { encoding: "utf8" });
    const { seconds, ...derived } = JSON.parse(output);
    assert.deepEqual(derived, expected);
    return (derived.nodes ?? derived.steps) / seconds;
  });
  return median(speeds);
}

/** @type {() => { figures: Figure[], loopMs: number }} */
export function againstRedex() {
  const { size, state } = summary(loop(LARGE));
  assert.deepEqual({ nodes: size, sum: Number(state.t) }, expectedOfLoop(LARGE));
  const redex = redexSpeed("bench/imp.rkt", expectedOfLoop(REDEX_ROUNDS));
  const [{ ms, bytes }] = costs([loop(LARGE)]);
  const speed = (1000 * size) / ms;
  const figures = [
    atLeast("Nodes a second ÷ Redex's", `${number(speed / 1e6)} million ÷ ${number(redex)}`, speed / redex, 500),
    atMost("Peak bytes a node", `${number(bytes / 1e6)} MB ÷ ${number(size)}`, bytes / size, 64),
  ];
  return { figures, loopMs: ms };
}

/** @type {() => Figure[]} */
export function againstBuiltIn() {
  const { size, state } = summary(fileLoop(LARGE));
  assert.deepEqual({ nodes: size, sum: Number(state.t) }, expectedOfLoop(LARGE));
  const [builtIn, { ms, bytes }] = costs([loop(LARGE), fileLoop(LARGE)]);
  return [
    atMost("A file's loop ÷ a built-in one", `${number(ms)} ÷ ${number(builtIn.ms)} ms`, ms / builtIn.ms, 2.5),
    atMost("Peak bytes a node, from a file", `${number(bytes / 1e6)} MB ÷ ${number(size)}`, bytes / size, 64),
  ];
}

/** @type {() => Figure[]} */
export function smallSteps() {
  const { steps, state } = summary(steppedLoop(STEPPED));
  assert.deepEqual({ steps, sum: Number(state.t) }, expectedOfSteps(STEPPED));
  const redex = redexSpeed("bench/imp-small.rkt", expectedOfSteps(REDEX_ROUNDS));
  const [big, small] = costs([loop(STEPPED), steppedLoop(STEPPED)]);
  const speed = (1000 * steps) / small.ms;
  return [
    atMost("Small steps ÷ big steps", `${number(small.ms)} ÷ ${number(big.ms)} ms`, small.ms / big.ms, 15),
    atLeast("Steps a second ÷ Redex's", `${number(speed)} ÷ ${number(redex)}`, speed / redex, 200),
  ];
}

/** Of the loop's own derivation, which must be found right. @type {() => Figure[]} */
export function checking() {
  const written = [1, 15, 150].map((rounds) => {
    const [tool, ...options] = command(loop(rounds), "text");
    const code = execFileSync(tool, options, { input: loop(rounds).code, encoding: "utf8" });
    return { lang: loop(rounds).lang, code, isWritten: true };
  });
  const [least, small, large] = costs(written);
  const [before, after] = [small, large].map((cost) => cost.processorMs - least.processorMs);
  const growth = (after / before) * ((10 * written[1].code.length) / written[2].code.length);
  return [atMost("10 × the text, time: checking", `${number(after)} ÷ ${number(before)} ms`, growth, 15)];
}

/** Each: a name, a family of programs, and its least, small and large sizes. */
const FAMILIES = [
  ["loop", loop, [1, LARGE / 10, LARGE]],
  ["dynamic recursion", recursion, [1, 10_000, 100_000]],
  ["`fib`", fib, [1, 20, 25]],
  ["parsing a sum", flatSum, [2, 5_000, 50_000]],
  ["parsing a sequence", flatSequence, [2, 2_000, 20_000]],
  ["a file's loop", fileLoop, [1, LARGE / 10, LARGE]],
  ["a loop by search", searchedLoop, [1, 2_000, 20_000]],
  ["parsing by a file", flatSequenceOfFile, [2, 2_000, 20_000]],
  ["small steps of a loop", steppedLoop, [1, 1_000, 10_000]],
  ["small steps of a sequence", steppedSequence, [2, 2_000, 20_000]],
  ["inferring types", typedDefinitions, [1, 1_500, 15_000]],
];

/** The cost of the least program is taken off both sides, or starting the process would flatter the ratio.
 * @type {() => Figure[]} */
export function scaling() {
  return FAMILIES.flatMap(([name, family, sizes]) => {
    const programs = sizes.map(family);
    const [smallWork, largeWork] = programs.slice(1).map((program) => {
      const { outcome, size } = summary(program);
      assert.equal(outcome, onlyParses(program) ? "limit" : "value");
      return onlyParses(program) ? program.code.length : size;
    });
    const [least, small, large] = costs(programs);
    const figure = (measure, key, unit, scale) => {
      const [before, after] = [small, large].map((cost) => (cost[key] - least[key]) / scale);
      const growth = before > 0 ? (after / before) * ((10 * smallWork) / largeWork) : Infinity;
      return atMost(`10 × the work, ${measure}: ${name}`, `${number(after)} ÷ ${number(before)} ${unit}`, growth, 15);
    };
    return [figure("time", "processorMs", "ms", 1), figure("memory", "bytes", "MB", 1e6)];
  });
}
