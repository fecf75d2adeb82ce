// Lists as people type them in a flag or a field.

/** Names with commas between. One that holds a comma goes in double quotes. */
export function namesIn(text: string): string[] {
  const names = [...`${text},`.matchAll(/\s*(?:"((?:[^"]|"")*)"\s*|([^,]*)),/gy)];
  return names
    .map(([, quoted, plain]) => plain?.trim() ?? quoted.replaceAll('""', '"'))
    .filter(Boolean);
}

/** What `namesIn` reads back. It is never empty, so that a list of nobody differs from no choice. */
export function listOfNames(names: readonly string[]): string {
  const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;
  return names.map((name) => (/[",]|^\s|\s$/.test(name) ? quoted(name) : name)).join() || ',';
}

/** A number for each judge, the name of their column, or false for "none". */
export function weightsIn(text: string): string | number[] | false | undefined {
  if (text.toLowerCase() === 'none') return false;
  const numbers = namesIn(text).map(Number);
  return numbers.length > 1 && !numbers.some(Number.isNaN) ? numbers : text || undefined;
}
