const URL_LIFETIME_MS = 60_000;

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as Uint8Array<ArrayBuffer> | string]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}
