// Files that the page makes itself.

/** The browser does not say when a download has begun, so its URL is kept for ample time. */
const KEEP_URL_MILLISECONDS = 60_000;

/** Offers content to the user as a download. */
export function saveFile(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  const link = document.createElement('a');
  link.href = url;
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MILLISECONDS);
}

/**
 * Encodes text for a `data:` URL. A name from a user's file may hold half of a surrogate pair, on
 * which `encodeURIComponent` would throw, so such a half becomes the replacement character.
 */
export function encodeForDataUrl(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
}
