// Files and long texts stay in the page, and the address has only a key to them.
const held = new Map<string, File | string>();

export function hold(content: File | string): string {
  for (const [key, other] of held) if (other === content) return key;
  // Random, so that no address from before a reload can name something else.
  const key = crypto.getRandomValues(new Uint32Array(2)).join('-');
  held.set(key, content);
  return key;
}

export function heldFile(key: string): File | undefined {
  const content = held.get(key);
  return content instanceof File ? content : undefined;
}

export function heldText(key: string): string | undefined {
  const content = held.get(key);
  return typeof content === 'string' ? content : undefined;
}
