import { expect, test } from "./support/app.js";
import { bigstep } from "./support/cli.js";
import { LOOP, PUZZLE } from "./support/programs.js";

const FORMATS = [
  ["LaTeX", "latex", ".tex"],
  ["Typst", "typst", ".typ"],
  ["SVG", "svg", ".svg"],
  ["Plain text", "text", ".txt"],
];
const SUBJECTS = { Tree: ["derive"], Rules: ["rules"], Quiz: ["quiz"], "Quiz key": ["quiz", "--answers"] };

for (const [subject, command] of Object.entries(SUBJECTS)) {
  test(`${subject} is copied and downloaded as the command line prints it`, async ({ app }) => {
    const code = "(fn x => fn y => x) 1 2";
    await app.open({ scope: "dynamic", env: "x = 5", code });
    await app.button("Export").click();
    await app.button(subject, app.group("What to export")).click();
    for (const [title, format, extension] of FORMATS) {
      const flags = ["--lang", "three", "--scope", "dynamic", "--format", format];
      const args = [...command, ...flags];
      const printed = subject === "Rules" ? bigstep(args) : bigstep([...args, "--env", "x = 5"], code);
      const { name, content } = await app.download(title);
      expect(name.slice(-4)).toBe(extension);
      expect(content.toString(), title).toBe(printed);
      await app.button(`Copy ${title}`).click();
      await expect(app.group("Export")).toContainText(`${title} copied`);
      expect(await app.clipboard(), title).toBe(printed);
    }
  });
}

test("a PNG is copied and downloaded, with the tree drawn on it", async ({ app, page }) => {
  await app.open();
  await app.button("Export").click();
  const { name, content } = await app.download("PNG");
  expect([name, content.toString("latin1", 1, 4)]).toEqual(["derivation.png", "PNG"]);

  await app.button("Copy PNG").click();
  await expect(app.group("Export")).toContainText("PNG copied");
  const { width, ink } = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const image = await createImageBitmap(await item.getType("image/png"));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const dark = data.filter((red, index) => index % 4 === 0 && red < 128 && data[index + 3] > 128);
    return { width: image.width, ink: (4 * dark.length) / data.length };
  });
  expect(width).toBe(content.readUInt32BE(16));
  expect(ink).toBeGreaterThan(0.005);
  expect(ink).toBeLessThan(0.2);
});

test("the tree is exported as shown: its step, its folds and its legend", async ({ app }) => {
  await app.open({ step: 14, code: PUZZLE });
  await app.press("f");
  await app.button("Export").click();
  const text = (await app.download("Plain text")).content.toString();
  expect(text).toContain("nil⟩ → ?");
  expect(text).toContain("⟨f 0, C₃⟩ → 1");
  expect(text).not.toContain("⟨0, C₃⟩");
  expect(text).toMatch(/C₃ += bind\(x, 2\)/);
});

test("a tree too large for a format is refused with advice", async ({ app }) => {
  await app.open({ lang: "one", unfold: 1, code: Array(1000).fill("1").join("+") });
  await app.button("Export").click();
  await app.button("Download LaTeX").click();
  await expect(app.group("Export").getByRole("status")).toContainText(/fold/i);
});

test("a stale tree is not exported", async ({ app }) => {
  await app.open();
  await app.paste("1 +");
  await app.button("Export").click();
  await app.button("Copy LaTeX").click();
  await expect(app.group("Export").getByRole("status")).toContainText("no tree");
});

test("pages of a chosen size are those of the command line, and the choice is remembered", async ({ app }) => {
  await app.open(LOOP);
  await app.button("Export").click();
  await app.button("Letter").click();
  await app.reload();
  await app.button("Export").click();
  for (const [title, format] of FORMATS.slice(0, 3)) {
    const printed = bigstep(["derive", "--lang", LOOP.lang, "--paper", "letter", "--format", format], LOOP.code);
    expect((await app.download(title)).content.toString(), title).toBe(printed);
  }
});
