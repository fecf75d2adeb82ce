// Takes Markdown's marks of emphasis off a name.

/** Matches a whole text in bold, in italics or as code, such as `**Rioja**`. */
const EMPHASISED = /^(\*\*|__|`|\*)(.+)\1$/;

/** Trims a text, and takes off the marks of emphasis that enclose all of it. */
export const withoutEmphasis = (text: string): string => text.trim().replace(EMPHASISED, '$2');
