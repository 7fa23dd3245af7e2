export function setFullscreen(on: boolean): void {
  // Phones and frames may refuse. Presenting works in the window too.
  switchFullscreen(on).catch(() => undefined);
}

async function switchFullscreen(on: boolean): Promise<void> {
  if (on === Boolean(document.fullscreenElement)) return;
  await (on ? document.documentElement.requestFullscreen() : document.exitFullscreen());
}
