// Shortens names for display. The data always keep them whole.

/** A name of this length leaves room for a few others on a terminal's line. */
const MAX_SHOWN_LENGTH = 40;
/** Matches up to the last space, underscore or hyphen, so that no word is cut. */
const WHOLE_WORDS = /^[^]*[\s_-]/;

/** The longest text with which all of the names begin. */
export function sharedStartOf(names: readonly string[]): string {
  const [first] = names;
  let length = first.length;
  for (const name of names) {
    let shared = 0;
    while (shared < length && name[shared] === first[shared]) shared++;
    length = shared;
  }
  return first.slice(0, length);
}

/**
 * A survey tool repeats its question in every heading, so that names which are cut at their end
 * all look alike. This replaces the shared beginning of such names by "…".
 */
export function withoutSharedStart(names: readonly string[], most = MAX_SHOWN_LENGTH): string[] {
  return names.map((name) => {
    if (name.length <= most) return name;
    const start = name.slice(0, most);
    const alike = names.filter((other) => other.startsWith(start));
    if (alike.every((other) => other === name)) return name;
    const shared = sharedStartOf(alike);
    const dropped = WHOLE_WORDS.exec(shared)?.[0] ?? shared;
    return `…${name.slice(dropped.length)}`;
  });
}

/** Cuts a long name at its end. */
export function shorten(name: string, most = MAX_SHOWN_LENGTH): string {
  return name.length > most ? `${name.slice(0, most)}…` : name;
}
