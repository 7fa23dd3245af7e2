import { expect, test } from "./support/app.js";

const TEXT = "let val å = 6 in\r\n  å × 7\r\nend";
const utf16 = () => Buffer.from(`\ufeff${TEXT}`, "utf16le");

test("the picker opens a file in any of its encodings", async ({ app, page }) => {
  const files = {
    "utf-8.sml": Buffer.from(`\ufeff${TEXT}`),
    "utf-16le.sml": utf16(),
    "utf-16be.sml": utf16().swap16(),
    "windows-1252.sml": Buffer.from(TEXT, "latin1"),
  };
  await app.open();
  for (const [name, buffer] of Object.entries(files)) {
    await app.paste("0");
    await app.expectValue("0");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByText("Open a file").click()]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer });
    await app.expectValue("42");
    await app.expectProgram(TEXT.replaceAll("\r", ""));
  }
});

test("a dropped file opens, and the draft is kept", async ({ app, page }) => {
  await app.open();
  await app.paste("123");
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "homework.sml"));
    return transfer;
  }, Array.from(utf16()));
  await app.editor.dispatchEvent("drop", { dataTransfer });
  await app.expectValue("42");
  await app.pick(/^123/);
  await app.expectValue("123");
});

test("an error is underlined in its place after astral characters and CRLF", async ({ app }) => {
  await app.open({ code: "(* 😀𝔼 *)\r\n1 +\r\n(* 😀😀 *) 2 * end" });
  await app.expectOutcome("invalid", /line 3/i);
  await expect(app.editor.locator(".cm-lintRange-error")).toHaveText("end");
});

test("a doubtful spelling runs, with a note on how it was read", async ({ app }) => {
  await app.open({ lang: "two", code: "let x = 2 in x + x end" });
  await app.expectValue("4");
  await expect(app.notes).toContainText("let val");
});

test("an unbound variable gets a warning, even in a branch that never runs", async ({ app }) => {
  await app.open({ lang: "four", code: "if true then 1 else missing" });
  await app.expectValue("1");
  await expect(app.notes).toContainText("missing");
  await expect(app.editor.locator(".cm-lintRange-warning")).toHaveText("missing");
});

test("an empty program is no dead end", async ({ app }) => {
  await app.open();
  await app.editor.press("ControlOrMeta+a");
  await app.press("Delete");
  await app.expectOutcome("invalid");
  await app.button("Open an example").click();
  await app.expectValue("1");
});

test("a file past the size limit is refused, and is not kept as a draft", async ({ app, page }) => {
  await app.open();
  await app.paste("123");
  const buffer = Buffer.alloc(2_000_000, "1 + ");
  await page.getByLabel("Open a file").setInputFiles({ name: "film.mp4", mimeType: "video/mp4", buffer });
  await expect(page.getByRole("main")).toContainText("256 KB");
  expect(await page.evaluate(() => Object.values(localStorage).join().length)).toBeLessThan(1000);
  await app.expectValue("123");
});
