// Finds elements and attributes in the XML of a workbook. It builds no tree, which would take many
// times the memory of a large sheet. Names match with any namespace prefix, as in <x:row>.

/** An element, with both of its parts still as XML. */
export interface Element {
  /** What stands between the name and the end of the opening tag. */
  readonly attributes: string;
  readonly content: string;
}

/** The pattern of an optional namespace prefix, such as `x:`. */
const PREFIX = '(?:[\\w.-]+:)?';

/** The pattern of an attribute's value with its quotation marks. It may hold ">", but never "<". */
const VALUE = `(?:"[^"<]*"|'[^'<]*')`;

/** The pattern of all attributes of a tag, such as ` name="Age > 40" sheetId="1"`. */
const ATTRIBUTES = `[^<>"']*(?:${VALUE}[^<>"']*)*`;

/** Matches `<![CDATA[any text]]>` or `<!-- a comment -->`. One left open runs to the end. */
const CDATA_OR_COMMENT = /<!\[CDATA\[([^]*?)(?:\]\]>|$)|<!--[^]*?(?:-->|$)/g;

/** Matches `&amp;`, `&#233;` or `&#xE9;`, or Excel's own form `_x00E9_`. */
const ESCAPE = /&(\w+);|&#(x?[\da-f]+);|_(x[\da-f]{4})_/gi;

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Returns a function that builds the pattern for a name once, and then remembers it. */
function patternsBy(build: (name: string) => RegExp): (name: string) => RegExp {
  const patterns = new Map<string, RegExp>();
  return (name) => {
    if (!patterns.has(name)) patterns.set(name, build(name));
    return patterns.get(name)!;
  };
}

/** Matches an opening or a closing tag, and captures the slash of the latter and the attributes. */
const tagPattern = patternsBy(
  (name) => new RegExp(`<(/?)${PREFIX}${name}(?=[\\s/>])(${ATTRIBUTES})>`, 'g'),
);

/** Passes over whole attributes until it meets the named one, and captures its quoted value. */
const attributePattern = patternsBy(
  (name) => new RegExp(`^(?:[^"']*${VALUE})*?\\s*(?!xmlns:)${PREFIX}${name}\\s*=\\s*(${VALUE})`),
);

/** Removes comments and writes CDATA as ordinary text, so that every "<" left begins a tag. */
export function simplifyXml(xml: string): string {
  return xml.replace(CDATA_OR_COMMENT, (_, text: string = '') =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
  );
}

/** Replaces the escapes in a text by the characters that they stand for. */
export function unescapeXml(text: string): string {
  if (!text.includes('&') && !text.includes('_')) return text;
  return text.replace(ESCAPE, (escape, entity?: string, xmlCode?: string, excelCode?: string) => {
    if (entity) return ENTITIES.get(entity) ?? escape;
    // With a zero before it, "233" is still decimal and "xE9" becomes hexadecimal.
    return String.fromCodePoint(Number(`0${xmlCode ?? excelCode}`));
  });
}

/** Goes through the elements with a name. It must be one whose elements do not hold each other. */
export function* elements(xml: string, name: string): Generator<Element> {
  const pattern = tagPattern(name);
  let openingAttributes = '';
  let position = 0;
  for (;;) {
    pattern.lastIndex = position;
    const tag = pattern.exec(xml);
    if (!tag) return;
    const contentStart = position;
    position = pattern.lastIndex;
    const isClosing = tag[1] === '/';
    const attributes = tag[2];
    if (isClosing) {
      yield { attributes: openingAttributes, content: xml.slice(contentStart, tag.index) };
    } else if (attributes.endsWith('/')) yield { attributes, content: '' };
    else openingAttributes = attributes;
  }
}

/** Returns the content of the first element with a name, or undefined if there is none. */
export function contentOf(xml: string, name: string): string | undefined {
  const first = elements(xml, name).next();
  return first.done ? undefined : first.value.content;
}

/** Whether the XML has a tag with this name. */
export function hasTag(xml: string, name: string): boolean {
  return xml.search(tagPattern(name)) >= 0;
}

/** Returns the value of an attribute, which is empty if the element lacks it. */
export function attribute(element: Element, name: string): string {
  const quoted = attributePattern(name).exec(element.attributes)?.[1];
  return quoted === undefined ? '' : unescapeXml(quoted.slice(1, -1));
}

/** Whether an element has an attribute that is true, which XML writes as "1" or "true". */
function isSet(element: Element, name: string): boolean {
  const value = attribute(element, name);
  return value === '1' || value === 'true';
}

/** Whether any element with the name `tag` has an attribute that is true. */
export function isSetOnAny(xml: string, tag: string, name: string): boolean {
  for (const element of elements(xml, tag)) {
    if (isSet(element, name)) return true;
  }
  return false;
}
