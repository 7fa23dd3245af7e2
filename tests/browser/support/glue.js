/** Opens the page, and covers it with an empty `#stage` on which a test can use the glue by itself. */
export async function openStage(page) {
  await page.goto("./");
  await page.locator(".boot").waitFor({ state: "detached" });
  await page.evaluate(() => {
    const stage = document.createElement("div");
    stage.id = "stage";
    stage.style.cssText = "position: fixed; inset: 0; z-index: 999; background: Canvas";
    document.getElementById("app").style.display = "none";
    document.body.append(stage);
  });
  return page.locator("#stage");
}
