/** The person may take a while to say where the file goes. */
const KEPT_MS = 10 * 60_000;

/** Hands bytes to the browser's downloads, or to the desktop's save dialog. */
export function saveFile(name: string, type: string, bytes: BlobPart): void {
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
