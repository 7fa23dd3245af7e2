/** Past the limit on a file of programs, so that a file too large is still refused as such. */
const MAX_READ_BYTES = 17 << 20;
/** A browser may not read the download until the user has chosen where to put it. */
const DOWNLOAD_LIFETIME_MS = 60_000;

export async function fileBytes(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, MAX_READ_BYTES).arrayBuffer());
}

export function download(name: string, content: Blob | string): void {
  // Some browsers add `.txt` to the name of anything typed as plain text.
  const blob = typeof content === "string" ? new Blob([content], { type: "application/octet-stream" }) : content;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, DOWNLOAD_LIFETIME_MS);
}
