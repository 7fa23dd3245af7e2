/** The Keyboard Lock API, which only some browsers have. */
interface KeyboardLock {
  lock(keys: string[]): Promise<void>;
  unlock(): void;
}

export function setFullscreen(on: boolean): void {
  // Phones and frames may refuse. Presenting works in the window too.
  switchFullscreen(on).catch(() => undefined);
}

async function switchFullscreen(on: boolean): Promise<void> {
  const { keyboard } = navigator as { keyboard?: KeyboardLock };
  if (!on) keyboard?.unlock();
  if (on === Boolean(document.fullscreenElement)) return;
  await (on ? document.documentElement.requestFullscreen() : document.exitFullscreen());
  // So that Esc can leave the editor without leaving full screen.
  if (on) await keyboard?.lock(["Escape"]);
}
