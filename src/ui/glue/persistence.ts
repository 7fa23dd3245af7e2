let hasAsked = false;

/** Asks the browser not to clear the drafts when it is short of space, or after a time without a visit. */
export function askToKeepStorage(): void {
  // Firefox puts the question to the user, and leaves full screen to do so.
  if (hasAsked || document.fullscreenElement) return;
  hasAsked = true;
  // Plain http has no such API. A refusal changes nothing: the Examples menu states the limit either way.
  const { storage } = navigator as { storage?: Partial<StorageManager> };
  storage?.persist?.().catch(() => undefined);
}
