// Figures, their targets, and the Markdown table that docs/performance.md holds.

/** @typedef {{ name: string, measured: string, value: number, bound: "≤" | "≥", target: number }} Figure */

/** @type {(name: string, measured: string, value: number, target: number) => Figure} */
export const atMost = (name, measured, value, target) => ({ name, measured, value, bound: "≤", target });

/** @type {(name: string, measured: string, value: number, target: number) => Figure} */
export const atLeast = (name, measured, value, target) => ({ name, measured, value, bound: "≥", target });

/** @type {(figure: Figure) => boolean} */
export const holds = ({ value, bound, target }) => (bound === "≤" ? value <= target : value >= target);

/** @type {(value: number) => string} */
export const number = (value) =>
  value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

/** @type {(samples: number[]) => number} */
export const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1];

/** @type {(samples: number[]) => number} */
export const mean = (samples) => samples.reduce((a, b) => a + b) / samples.length;

/** @type {(figures: Figure[]) => string} */
export function table(figures) {
  const head = ["Figure", "Measured", "Value", "Target", "Of target", "Verdict"];
  const rows = figures.map((figure) => [
    figure.name,
    figure.measured,
    number(figure.value),
    `${figure.bound} ${number(figure.target)}`,
    (figure.value / figure.target).toFixed(2),
    holds(figure) ? "pass" : "**miss**",
  ]);
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}
