import { spawnSync } from "node:child_process";

// BIGSTEP_CLI names a built `bigstep`, to use in place of cargo.
const [program, ...prefix] = process.env.BIGSTEP_CLI ? [process.env.BIGSTEP_CLI] : ["cargo", "run", "--quiet", "--"];

/** What the command-line tool prints. */
export function bigstep(args, input = "") {
  const { error, status, stdout, stderr } = spawnSync(program, [...prefix, ...args], { input, encoding: "utf8" });
  if (error || !stdout) throw error ?? new Error(`bigstep ${args.join(" ")} exited with ${status}: ${stderr}`);
  return stdout;
}
