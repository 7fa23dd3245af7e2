// A second copy of the history entry's draft. Chrome drops the entry's state if the address changes during a reload.

const KEY = "bigstep.shown";

export function noteDraft(id: number | undefined): void {
  try {
    if (id === undefined) sessionStorage.removeItem(KEY);
    else sessionStorage.setItem(KEY, String(id));
  } catch {
    // Where storage is blocked, there is no draft to come back to either.
  }
}

/** Nothing after any other navigation, whose address is what the user asked for. */
export function draftBeforeReload(): number | undefined {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    const id = navigation?.type === "reload" ? sessionStorage.getItem(KEY) : null;
    return id === null ? undefined : Number(id);
  } catch {
    return undefined;
  }
}
