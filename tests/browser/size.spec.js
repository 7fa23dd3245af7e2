import { expect, test } from "@playwright/test";

import { FIRST_LOAD_LIMIT, firstLoad } from "../../scripts/site/weight.js";

test("a first load is within its budget", () => {
  expect(firstLoad("dist").total).toBeLessThanOrEqual(FIRST_LOAD_LIMIT);
});
