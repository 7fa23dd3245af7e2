import { readFile } from "node:fs/promises";

import { test as base, expect as baseExpect } from "@playwright/test";

import { fragment } from "./programs.js";

/** Generous, because it is only ever waited out by a test that fails. */
export const expect = baseExpect.configure({ timeout: 30_000 });

/** Bigstep as its user sees it. `root` is the page, or a frame in it. */
export class App {
  constructor(page, root = page) {
    this.page = page;
    this.root = root;
    this.editor = this.field("Program");
    this.result = root.getByTestId("result");
    this.notes = this.group("Result and notes");
    this.legend = this.group("Legend");
    this.slider = root.getByRole("slider", { name: "Step" });
    this.sentence = root.getByRole("contentinfo").getByRole("status");
    this.viewport = root.getByRole("group", { name: /, tree$/ });
    this.tree = root.getByRole("img", { name: /^Derivation of/ });
    this.nodes = this.tree.locator(".node");
    this.currentNode = this.tree.locator("[data-row]:has(.current)");
    this.outline = root.getByRole("group", { name: /, outline$/ });
  }

  button(name, within = this.root) {
    return within.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.root.getByRole("textbox", { name, exact: true });
  }

  group(name) {
    return this.root.getByRole("group", { name, exact: true });
  }

  node(text) {
    return this.nodes.filter({ hasText: text });
  }

  /** Loads the page afresh: at a link made of `fields`, at an address, or with no link. */
  async open(link = "./") {
    // A change of fragment alone would not load anything.
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(typeof link === "string" ? link : `./${fragment(link)}`);
    await this.editor.waitFor();
  }

  async reload() {
    await this.page.reload();
    await this.editor.waitFor();
  }

  /** Loads the page with its timers stopped, so that the address is written once and then stays behind. */
  async openWithTimeStopped(link) {
    await this.page.clock.install({ time: 0 });
    await this.open(link);
    await this.page.clock.pauseAt(3_600_000);
  }

  /** Edits the address of the loaded page. */
  async follow(fields) {
    await this.page.evaluate(
      (hash) =>
        new Promise((resolve) => {
          addEventListener("hashchange", () => resolve(), { once: true });
          location.hash = hash;
        }),
      typeof fields === "string" ? fields : fragment(fields),
    );
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Replaces an editor's text in one edit. */
  async paste(text, editor = this.editor) {
    await editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async tabTo(target, key = "Tab") {
    await target.waitFor();
    for (let presses = 0; presses < 80; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break;
      await this.press(key);
    }
    await expect(target).toBeFocused();
  }

  async setScope(name) {
    await this.group("Scope").getByRole("button", { name }).click();
  }

  async show(view) {
    const tab = this.button(view, this.group("View"));
    await tab.click();
    await expect(tab).toHaveAttribute("aria-pressed", "true");
  }

  async openLanguages() {
    await this.root.locator(".languages > button").click();
    return this.group("Language");
  }

  async setLanguage(name) {
    const menu = await this.openLanguages();
    const entry = menu.getByText(name, { exact: true }).and(menu.locator("button *"));
    await entry.waitFor({ state: "attached" });
    if (await entry.isHidden()) await menu.getByText("Toy languages").click();
    await entry.click();
  }

  /** Picks an example, or one of the user's programs. */
  async pick(name) {
    await this.button("Examples").click();
    await this.button(name, this.group("Examples")).click();
  }

  async share() {
    await this.button("Share").click();
    await expect(this.group("Share")).toContainText("Link copied");
    const link = await this.clipboard();
    await this.press("Escape");
    return link;
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** From the open Export menu. */
  async download(format) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.button(`Download ${format}`).click()]);
    return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
  }

  async expectProgram(text) {
    const lines = () => this.editor.locator(".cm-line").allTextContents();
    await expect.poll(async () => (await lines()).join("\n")).toBe(text);
  }

  /** One value, or the two of a comparison. */
  async expectValue(...values) {
    await expect(this.result).toHaveText(values);
    await expect(this.result.first()).toHaveAttribute("data-outcome", "value");
  }

  async expectOutcome(outcome, message = /./) {
    await expect(this.result).toHaveAttribute("data-outcome", outcome);
    await expect(this.result).toContainText(message);
  }

  async expectStep(step) {
    await expect(this.slider).toHaveValue(String(step));
  }
}

async function crashes(context) {
  const frames = context.pages().flatMap((page) => page.frames());
  return (await Promise.all(frames.map((frame) => frame.locator(".crash").allTextContents()))).flat();
}

function watch(context, problems) {
  context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("weberror", (error) => problems.push(String(error.error())));
}

/** Fails any test in which a page logs an error, throws one, or shows the crash banner. */
export const test = base.extend({
  permissions: [["clipboard-read", "clipboard-write"], { option: true }],
  serviceWorkers: "block",
  actionTimeout: 30_000,

  problems: [
    async ({ context }, use, testInfo) => {
      testInfo.setTimeout(180_000);
      const problems = [];
      watch(context, problems);
      await use(problems);
      expect([...problems, ...(await crashes(context))]).toEqual([]);
    },
    { auto: true },
  ],

  app: ({ page }, use) => use(new App(page)),

  /** Someone else's browser, which shares no storage with `app`. */
  stranger: async ({ browser, problems }, use) => {
    const context = await browser.newContext();
    watch(context, problems);
    await use(new App(await context.newPage()));
    problems.push(...(await crashes(context)));
    await context.close();
  },
});
