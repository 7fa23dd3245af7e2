import { expect, test } from "./support/app.js";
import { PUZZLE } from "./support/programs.js";

test("the keyboard alone picks a language, edits, leaves the editor, steps and shares", async ({ app, page }) => {
  await app.open();
  await app.tabTo(app.button("Language Three"));
  await app.press("Enter");
  await app.tabTo(page.getByRole("button", { name: /^Language One/ }));
  await app.press("Enter");
  await expect(app.button("Language One")).toBeFocused();

  await app.tabTo(app.editor);
  await app.press("ControlOrMeta+a");
  await page.keyboard.type("6 * 7");
  await app.expectValue("42");
  await app.press("Escape", "Home", "ArrowRight");
  await app.expectStep(2);

  await app.tabTo(app.button("Share"), "Shift+Tab");
  await app.press("Space");
  await expect.poll(() => app.clipboard()).toContain("step=2");
  await app.press("Tab", "Escape");
  await expect(app.button("Share")).toBeFocused();
});

test("Tab passes through both editors to the last control, with a visible focus", async ({ app, page }) => {
  await app.open({ lang: "two", tab: "rules", code: "1" });
  await app.tabTo(app.editor);
  await app.tabTo(app.field("Rule file"));
  await app.tabTo(app.button("Keys"));
  await expect(app.button("Keys")).not.toHaveCSS("outline-style", "none");
  await app.expectProgram("1");
  await expect(page.getByText("Modified rules")).toHaveCount(0);
});

test("letter keys work on Greek and Cyrillic layouts", async ({ app, page, context }) => {
  await app.open();
  const browser = await context.newCDPSession(page);
  for (const [key, result] of Object.entries({ σ: "2", ы: "1" })) {
    await browser.send("Input.dispatchKeyEvent", { type: "keyDown", key, code: "KeyS", text: key });
    await app.expectValue(result);
  }
});

test("the Enter that ends a composition does not submit the answer", async ({ app, page, context }) => {
  await app.open({ practice: "guided", lang: "one", code: "2" });
  await app.field("Answer").focus();
  const browser = await context.newCDPSession(page);
  const enter = (windowsVirtualKeyCode) =>
    browser.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", code: "Enter", windowsVirtualKeyCode });
  await browser.send("Input.imeSetComposition", { text: "const", selectionStart: 5, selectionEnd: 5 });
  await enter(13);
  await browser.send("Input.insertText", { text: "const" });
  // Safari sends the key after the composition, with this code.
  await enter(229);
  await app.button("Hint").click();
  await expect(page.locator(".hints p")).toHaveCount(1);
  await expect(app.group("Exercise")).toContainText("Which rule derives 2?");

  await app.field("Answer").press("Enter");
  await expect(app.group("Exercise")).not.toContainText("Which rule derives 2?");
});

test("a menu closes when the focus leaves it", async ({ app }) => {
  await app.open();
  await app.button("Examples").press("Enter");
  await expect(app.group("Examples")).toBeVisible();
  await app.tabTo(app.editor);
  await expect(app.group("Examples")).toBeHidden();
});

test("a button that removes itself does not drop the focus", async ({ app, page }) => {
  const cases = [
    [{ lang: "two", code: "fn x => x" }, "Switch to Language Three"],
    [{ z: "AAAA" }, "Dismiss"],
    [{ code: PUZZLE }, "See why"],
  ];
  for (const [link, name] of cases) {
    await app.open(link);
    await app.button(name).press("Enter");
    await expect(app.button(name)).toHaveCount(0);
    await expect(page.locator("main :focus"), name).toHaveCount(1);
  }
});
