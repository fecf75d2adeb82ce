// Files and long texts do not fit in the URL. They stay in this cache until the page is closed
// or reloaded, and the URL has only a key to them.
const cache = new Map<string, File | string>();

/** A longer text would make a link unwieldy, and is kept in the cache instead. */
export const MAX_TEXT_IN_URL = 4000;

/** Keeps a file or a text, and gives its key. An equal text or the same `File` keeps its key. */
export function cacheInput(content: File | string): string {
  for (const [key, cached] of cache) {
    if (cached === content) return key;
  }
  // The key is random, so that a URL from before a reload cannot name other content.
  const key = crypto.getRandomValues(new Uint32Array(2)).join('-');
  cache.set(key, content);
  return key;
}

/** The file that a key stands for, if this page has it. */
export function cachedFile(key: string): File | undefined {
  const content = cache.get(key);
  return content instanceof File ? content : undefined;
}

/** The text that a key stands for, if this page has it. */
export function cachedText(key: string): string | undefined {
  const content = cache.get(key);
  return typeof content === 'string' ? content : undefined;
}
