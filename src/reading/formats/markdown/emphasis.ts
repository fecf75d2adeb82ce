// Takes Markdown's marks of emphasis off a name.

/** Matches a whole text in bold, in italics or as code, such as `**Rioja**`. */
const EMPHASISED = /^(\*\*|__|`|\*)(.+)\1$/;

/** Trims a text, and takes off the marks of emphasis that enclose all of it. */
export function withoutEmphasis(text: string): string {
  const trimmed = text.trim();
  const [, mark, inner] = EMPHASISED.exec(trimmed) ?? [];
  // In `**Salt** and **Pepper**`, the marks at the two ends do not belong together.
  return inner === undefined || inner.includes(mark) ? trimmed : inner;
}
