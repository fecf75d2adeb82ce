/** Control characters and bidi marks could make a terminal show something else. */
export function escaped(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const escapedLines = (text: string): string => text.split('\n').map(escaped).join('\n');
