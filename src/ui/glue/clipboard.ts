export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain http has no clipboard API, and a frame may be denied it.
    return copyBySelecting(text);
  }
}

/** Claims the clipboard at once, and fills it later. WebKit refuses a write that starts after the click has ended. */
export async function copyWhenReady(type: string, content: Promise<Blob | string>): Promise<boolean> {
  const blob = content.then((ready) => new Blob([ready], { type }));
  // Whoever made the content reports its failure.
  blob.catch(() => undefined);
  try {
    await navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
    return true;
  } catch {
    const ready = await content.catch(() => undefined);
    return typeof ready === "string" && copyText(ready);
  }
}

function copyBySelecting(text: string): boolean {
  const focused = document.activeElement;
  const field = document.createElement("textarea");
  field.value = text;
  field.readOnly = true;
  field.style.cssText = "position: fixed; top: 0; opacity: 0";
  // Nothing outside a modal dialog can be selected.
  (document.querySelector("dialog[open]") ?? document.body).append(field);
  field.select();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it has no replacement on plain http
  const copied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return copied;
}
