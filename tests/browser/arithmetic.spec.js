// The wasm has 32-bit words, so its long arithmetic is other code than the native tests run.

import { expect, test } from "./support/app.js";

/** Each as a rule writes it, and as BigInt computes it. */
const OPERATIONS = {
  "n + m": (n, m) => n + m,
  "n - m": (n, m) => n - m,
  "n * m": (n, m) => n * m,
  "m * m": (_, m) => m * m,
  "n / m": (n, m) => n / m,
  "n % m": (n, m) => n % m,
  "floordiv(n, m)": (n, m) => (n - (((n % m) + m) % m)) / m,
};

/** Lengths in bits, in the range of each algorithm. The longest product is just within 100,000 digits. */
const LENGTHS = [31, 32, 63, 64, 65, 128, 760, 1_100, 3_100, 6_200, 20_000, 131_072, 166_000];

/** A linear congruential generator of whole numbers below a bound. */
function seeded(state) {
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

/** Runs of one bits between runs of zeros. Carries travel far through these, and hardly at all through random bits. */
function runsOfOnes(below, length) {
  let bits = "";
  while (bits.length < length) bits += "1".repeat(1 + below(length)) + "0".repeat(below(below(2) ? 64 : length / 2));
  return BigInt(`0b${bits.slice(0, length)}`) * (below(4) ? 1n : -1n);
}

async function expectExact(page, operation, n, m) {
  // No one language has every operation, so `+` is given each meaning in turn.
  const rules = `
    --- var
    <var(x), C> -> lookup(C, x)

    <E1, C> -> n    <E2, C> -> m
    --- operation
    <plus(E1, E2), C> -> ${operation}`;
  const answer = await page.evaluate(
    (request) => window.bigstep.derive(request).then(({ result, message }) => result ?? message),
    { lang: "two", rules, env: `n = ${n}, m = ${m}`, code: "n + m" },
  );
  const lengths = [n, m].map((number) => number.toString(2).replace("-", "").length).join(" and ");
  // Compared here, or the report would hold every digit.
  const isExact = answer === String(OPERATIONS[operation](n, m));
  expect(isExact, `${operation} on ${lengths} bits gave ${answer.slice(0, 60)}`).toBe(true);
}

test.beforeEach(({ app }) => app.open());

test("a long product keeps the carry that dashu-int 0.4.3 loses", async ({ page }) => {
  const power = 1n << 131_072n;
  await expectExact(page, "n * m", (power << 96n) - 1n, 2n * power + (1n << 32n) - 1n);
});

test("every operation agrees with BigInt on long runs of one bits", async ({ page }) => {
  const below = seeded(1);
  for (const [index, length] of LENGTHS.entries()) {
    // A partner of the same length, and a shorter one.
    for (const other of [length, LENGTHS[below(index)]]) {
      const [n, m] = [runsOfOnes(below, length), runsOfOnes(below, other)];
      for (const operation of Object.keys(OPERATIONS)) await expectExact(page, operation, n, m);
    }
  }
});

test("long products of numbers beside a power of two agree with BigInt", async ({ page }) => {
  const below = seeded(2);
  const power = (exponent) => 1n << BigInt(exponent);
  const besidePower = () => power(131_072 + 32 * below(4) + below(2)) + (below(2) ? power(32 * below(3)) : 0n) - 1n;
  for (let round = 0; round < 24; round++) await expectExact(page, "n * m", besidePower(), besidePower());
});
