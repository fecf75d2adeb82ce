/** Control characters, marks that change the direction of writing, and Unicode's line breaks. */
const CONTROL_CHARACTERS = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function unicodeEscape(character: string): string {
  const hexadecimal = character.charCodeAt(0).toString(16);
  return `\\u${hexadecimal.padStart(4, '0')}`;
}

/**
 * Replaces each control character by its `\uXXXX` escape. A name from a user's file could
 * otherwise make a terminal show something other than what was printed.
 */
export function escaped(text: string): string {
  return text.replace(CONTROL_CHARACTERS, unicodeEscape);
}

/** Escapes the control characters of a text of several lines, and keeps its line breaks. */
export function escapedLines(text: string): string {
  return text.split('\n').map(escaped).join('\n');
}
