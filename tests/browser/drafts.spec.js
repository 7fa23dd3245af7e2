import { App, expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

const DRAFT = "111 * 3";

async function writeDraft(app) {
  await app.open();
  await app.paste(DRAFT);
  await app.expectValue("333");
}

async function recoverDraft(app) {
  await app.pick(/^111 \* 3/);
  await app.expectProgram(DRAFT);
}

test("the draft survives a reload, and a later visit", async ({ app }) => {
  await writeDraft(app);
  await app.reload();
  await app.expectProgram(DRAFT);
  await app.open();
  await app.expectProgram(DRAFT);
});

test("a reload right after a keystroke loses nothing, though the address is behind", async ({ app, page }) => {
  await app.openWithTimeStopped();
  await app.paste(DRAFT);
  await page.keyboard.type("0");
  await app.expectValue("3330");
  expect(page.url()).not.toMatch(/30$/);
  await app.reload();
  await app.expectProgram(`${DRAFT}0`);
});

test("a reload that loses the history entry's state still finds the draft", async ({ app, page }) => {
  await writeDraft(app);
  await expect(page).toHaveURL(/code=111/);
  // As Chrome leaves it when the address catches up during the reload: behind, and with no state.
  await page.evaluate(() => history.replaceState(null, "", "#code=111"));
  await app.reload();
  await app.expectProgram(DRAFT);

  await app.follow({ code: "5" });
  await app.expectValue("5");
  await app.reload();
  await app.expectProgram("5");
});

test("a reload right after the first edit of an example shows that edit", async ({ app }) => {
  await app.openWithTimeStopped();
  await app.paste(DRAFT);
  await app.pick("Applying a function");
  await app.paste("5");
  await app.expectValue("5");
  await app.reload();
  await app.expectProgram("5");
});

test("an example destroys no draft, even when it is edited", async ({ app, page }) => {
  await writeDraft(app);
  await app.pick("Applying a function");
  await app.expectValue("9");
  await app.button("Back to your program").click();
  await app.expectProgram(DRAFT);

  await app.pick("Applying a function");
  await app.paste("5");
  await expect(page).toHaveURL(/code=5$/);
  await app.reload();
  await app.expectValue("5");
  await recoverDraft(app);
});

test("a link destroys no draft, in a new visit or in the address bar", async ({ app }) => {
  await writeDraft(app);
  await app.open({ code: "4 + 4" });
  await app.expectValue("8");
  await app.paste("4 + 5");
  await recoverDraft(app);

  await app.follow({ code: "6 + 6" });
  await app.expectValue("12");
  await app.paste("6 + 7");
  await recoverDraft(app);
});

test("a damaged link says so, and destroys no draft", async ({ app, page }) => {
  await writeDraft(app);
  const damaged = ["#code=1%2", "#z=AAAA", "#v=1&lang=three", "#lang=cobol&code=1", "#v=99&code=1"];
  for (const hash of damaged) {
    await app.follow(hash);
    await expect(page.getByRole("alert"), hash).toContainText("damaged");
    await app.expectProgram(DRAFT);
    await app.button("Dismiss").click();
  }
  await app.open(`./${damaged[0]}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await app.expectProgram(DRAFT);
});

test("two tabs that edit one draft keep both versions", async ({ app, context }) => {
  await writeDraft(app);
  const other = new App(await context.newPage());
  await other.open();
  await other.paste("222");
  await expect.poll(() => app.page.evaluate(() => Object.values(localStorage).join())).toContain("code=222");
  await app.paste("444");
  await app.expectValue("444");
  await app.reload();
  await app.expectValue("444");
  await app.pick(/^222/);
  await app.expectValue("222");
});

test("typing in a second tab leaves the first its program after a reload", async ({ app, context }) => {
  await writeDraft(app);
  await expect(app.page).toHaveURL(/code=111/);
  const other = new App(await context.newPage());
  await other.open();
  await other.paste("222");
  await other.expectValue("222");
  await app.reload();
  await app.expectProgram(DRAFT);
  await other.reload();
  await other.expectProgram("222");
  await recoverDraft(other);
});

test("the page asks for persistent storage once, when there is something to keep", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { persist } = StorageManager.prototype;
    window.requests = 0;
    StorageManager.prototype.persist = function () {
      window.requests++;
      return persist.call(this);
    };
  });
  await app.open();
  await app.expectValue("1");
  expect(await page.evaluate(() => window.requests)).toBe(0);
  await app.paste("1");
  await page.keyboard.type("23");
  await app.expectValue("123");
  expect(await page.evaluate(() => window.requests)).toBe(1);
});

test("Your programs states its limit, and goes to another browser in a file", async ({ app, stranger, page }) => {
  await writeDraft(app);
  await app.button("Examples").click();
  await expect(app.group("Examples")).toContainText("a week without a visit");
  const [file] = await Promise.all([page.waitForEvent("download"), app.button("Save all to a file").click()]);
  expect(file.suggestedFilename()).toBe("bigstep-programs.txt");

  await stranger.open();
  await stranger.page.getByLabel("Open a file").setInputFiles(await file.path());
  await expect(stranger.page.getByText("Added 1 program")).toBeVisible();
  await stranger.expectProgram(PUZZLE);
  await stranger.button("Show them").click();
  await stranger.button(/^111 \* 3/).click();
  await stranger.expectValue("333");
});

test("a paste over an example clears its start state, and Undo brings both back", async ({ app }) => {
  await app.open();
  await app.setLanguage("IMP (Hills)");
  await expect(app.field("Start state")).toHaveValue("{x ↦ 7}");
  await app.paste("y := 1");
  await app.expectValue("{y ↦ 1}");
  await app.press("ControlOrMeta+z");
  await app.expectValue("{x ↦ 7, y ↦ 7}");
});

test("with storage blocked, the page works, says so, and the address keeps the text", async ({ app, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await writeDraft(app);
  await expect(page.getByRole("alert")).toContainText("will not save");
  await app.pick("Applying a function");
  await recoverDraft(app);
  await expect(page).toHaveURL(/code=111/);
  await app.reload();
  await app.expectProgram(DRAFT);
});

test("with storage corrupt, the page starts afresh and saves again", async ({ app, page }) => {
  await writeDraft(app);
  await expect(page).toHaveURL(/code=111/);
  await page.evaluate(() => {
    for (const key of Object.keys(localStorage)) localStorage.setItem(key, "saved=1&z=%%%\u0000");
    localStorage.setItem("bigstep.draft.x", "{");
  });
  await app.open();
  await app.expectProgram(PUZZLE);
  await app.paste(DRAFT);
  await app.expectValue("333");
  await app.open();
  await app.expectProgram(DRAFT);
});

test("after a trap the page says so, and the draft survives the reload", async ({ app, page, problems }) => {
  await writeDraft(app);
  await page.evaluate(() =>
    window.bigstepGlue.nextTask(() => {
      throw new WebAssembly.RuntimeError("unreachable");
    }),
  );
  await expect(page.getByRole("alert")).toContainText("Your draft is saved");
  await Promise.all([page.waitForEvent("load"), app.button("Reload").click()]);
  await app.expectProgram(DRAFT);
  expect(problems.splice(0)).toEqual([expect.stringContaining("unreachable")]);
});

test("safe mode offers the draft without running it", async ({ app }) => {
  await writeDraft(app);
  await app.open({ safe: 1 });
  await app.expectProgram(PUZZLE);
  await app.button("Back to your program").click();
  await app.expectProgram(DRAFT);
});
