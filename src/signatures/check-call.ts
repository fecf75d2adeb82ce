// Checks a call from JavaScript against the function's signature, as a compiler would have.
//
// An argument that the function cannot work with is refused. One that the function would ignore,
// such as a misspelt option, only gets a warning, because programs that make such calls must keep
// working.
import { badInput, describeValue, quote } from '../errors.js';
import { nearestName } from '../text/spelling.js';
import {
  BOOLEAN,
  isList,
  type ObjectShape,
  type Shape,
  type Shapes,
  type ValueShape,
} from './shapes.js';
import { warnOnce } from './warn.js';

type Fate = 'is ignored' | 'is not allowed';

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value);
}

function propertiesOf(shape: Shape): Shapes {
  return 'properties' in shape ? shape.properties : {};
}

function listNames(properties: Shapes): string {
  return new Intl.ListFormat('en-GB').format(Object.keys(properties));
}

function suggestSpelling(key: string, properties: Shapes): string | undefined {
  const nearest = nearestName(key, Object.keys(properties));
  return nearest && `Did you mean ${nearest}?`;
}

function requireShape(name: string, value: unknown, shape: ValueShape): void {
  if (!shape.accepts(value)) {
    throw badInput(`${name} must be ${shape.expected}, but got ${describeValue(value)}.`);
  }
  const { entries } = shape;
  if (!entries || !isList(value)) return;
  for (let i = 0; i < value.length; i++) {
    if (!entries.accepts(value[i])) requireShape(`Entry ${i + 1} of ${name}`, value[i], entries);
  }
}

/** The checks of one call. They collect what the function would ignore, for a single warning. */
class CallCheck {
  /** A sentence or two for each mistake, under a key that leaves out the values that were given. */
  readonly mistakes = new Map<string, string>();

  /** @param fate - What the messages say happens to a mistake. */
  constructor(
    private readonly signature: Shapes,
    private readonly fate: Fate,
  ) {}

  check(name: string, value: unknown, shape: Shape): void {
    if ('properties' in shape) return this.checkObject(name, value, shape);
    requireShape(name, value, shape);
    if (shape === BOOLEAN && typeof value !== 'boolean' && typeof value !== 'number') {
      const effect = this.fate === 'is ignored' ? `, which counts as ${Boolean(value)}` : '';
      const sentence = `${name} should be true or false, but got ${describeValue(value)}${effect}.`;
      this.mistakes.set(`type of ${name}`, sentence);
    }
  }

  /** Notes an argument after the last one that the function takes. */
  checkSurplus(position: number, value: unknown): void {
    // `list.map(f)` passes an index and the list after each value, and that is no mistake.
    const mayBeFromMap = typeof value === 'number' || isList(value);
    if (value === undefined || mayBeFromMap) return;
    const keys = isObject(value) ? Object.keys(value) : [];
    const options = Object.values(this.signature).flatMap((shape) =>
      Object.keys(propertiesOf(shape)),
    );
    const hints = keys.flatMap((key) => this.findPlaceOf(nearestName(key, options) ?? key) ?? []);
    const count = Object.keys(this.signature).length;
    const taken = count === 1 ? 'one argument' : listNames(this.signature);
    const sentence = `Argument ${position} ${this.fate}, because the function takes only ${taken}.`;
    this.mistakes.set(`argument ${position}`, [sentence, ...hints].join(' '));
  }

  private checkObject(name: string, value: unknown, { properties, isOptional }: ObjectShape): void {
    if (value === undefined && isOptional) return;
    if (!isObject(value)) {
      if (value !== null && isOptional) return this.noteBareValue(name, value, properties);
      throw badInput(
        `${name} must be an object, which may have ${listNames(properties)}, but got ${describeValue(value)}.`,
      );
    }
    let shouldListOptions = false;
    for (const [key, property] of Object.entries(value)) {
      if (property === undefined || property === null) continue;
      if (Object.hasOwn(properties, key)) {
        this.check(key, property, properties[key]);
        continue;
      }
      const hint = this.findPlaceOf(key) ?? suggestSpelling(key, properties);
      // A method shows a larger object, as in `createClient(server)`, and was never an option.
      if (hint === undefined && typeof property === 'function') continue;
      this.mistakes.set(
        `option ${key}`,
        `The option ${quote(key)} ${this.fate}. ${hint ?? ''}`.trim(),
      );
      if (hint === undefined) shouldListOptions = true;
    }
    if (shouldListOptions) this.mistakes.set(name, `You can give ${listNames(properties)}.`);
  }

  /** Notes a value that stands where an object of options belongs. */
  private noteBareValue(name: string, value: unknown, properties: Shapes): void {
    const guesses = Object.entries(properties).flatMap(([key, shape]) => {
      const written = 'write' in shape ? shape.write?.(value) : undefined;
      return written === undefined ? [] : [`{ ${key}: ${written} }`];
    });
    const hint =
      guesses.length > 0
        ? `Did you mean ${guesses.join(' or ')}?`
        : `It may have ${listNames(properties)}.`;
    const sentence = `${name} must be an object, so ${describeValue(value)} ${this.fate}. ${hint}`;
    this.mistakes.set(`${name} as ${typeof value}`, sentence);
  }

  /** Says where an option belongs, if the function has that option somewhere. */
  private findPlaceOf(key: string): string | undefined {
    for (const [index, shape] of Object.values(this.signature).entries()) {
      const properties = propertiesOf(shape);
      if (Object.hasOwn(properties, key)) {
        return `Put ${key} into the object that is argument ${index + 1}.`;
      }
      for (const [holder, inner] of Object.entries(properties)) {
        if (Object.hasOwn(propertiesOf(inner), key)) return `Put ${key} into ${holder}.`;
      }
    }
    return undefined;
  }
}

function findMistakes(
  given: ArrayLike<unknown>,
  signature: Shapes,
  fate: Fate,
): Map<string, string> {
  const call = new CallCheck(signature, fate);
  const shapes = Object.entries(signature);
  shapes.forEach(([argument, shape], i) => call.check(argument, given[i], shape));
  for (let i = shapes.length; i < given.length; i++) call.checkSurplus(i + 1, given[i]);
  return call.mistakes;
}

/**
 * Checks the `arguments` of a call. Throws a `DisarrayError` for one that the function cannot work
 * with, and emits one warning for all that it would ignore.
 */
export function checkCall(name: string, given: ArrayLike<unknown>, signature: Shapes): void {
  const mistakes = findMistakes(given, signature, 'is ignored');
  if (mistakes.size === 0) return;
  warnOnce([name, ...mistakes.keys()].join(), `${name}: ${[...mistakes.values()].join(' ')}`);
}

/**
 * Like `checkCall`, but it throws for every mistake. Use this for a new function, on whose leniency
 * no program relies.
 */
export function requireRightCall(given: ArrayLike<unknown>, signature: Shapes): void {
  const mistakes = findMistakes(given, signature, 'is not allowed');
  if (mistakes.size === 0) return;
  throw badInput([...mistakes.values()].join(' '));
}
