import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";

/** A folder that lasts as long as the test, holding `files` by their paths. All of them can be run. */
export function scratch(test, files = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), "bigstep-"));
  test.after(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content, { mode: 0o755 });
  }
  return folder;
}

export const script = (body) => `#!/bin/sh\n${body}\n`;
