// Checks calls of the client from JavaScript, as the library checks its own. The server ignores a
// variable that an operation does not declare, so a misspelt one would otherwise go unnoticed.
import { DisarrayError } from '../errors.js';
import { checkCall } from '../signatures/check-call.js';
import {
  ANYTHING,
  BOOLEAN,
  optionsWith,
  TEXT,
  type ObjectShape,
  type Shapes,
} from '../signatures/shapes.js';
import { ClientError } from './errors.js';

export const CLIENT_OPTIONS = optionsWith({
  url: { ...ANYTHING, write: TEXT.write },
  token: ANYTHING,
  headers: { expected: 'an object', accepts: (value) => typeof value === 'object' },
  pingSeconds: ANYTHING,
  fetch: ANYTHING,
});

export const REQUEST_OPTIONS = optionsWith({ signal: ANYTHING });

export const SUBSCRIBE_OPTIONS = optionsWith({ signal: ANYTHING, reconnect: BOOLEAN });

/** Like `checkCall`, but it refuses with the client's kind of error. */
export function checkClientCall(name: string, given: ArrayLike<unknown>, signature: Shapes): void {
  try {
    checkCall(name, given, signature);
  } catch (error) {
    throw error instanceof DisarrayError ? new ClientError(error.code, error.message) : error;
  }
}

/** Checks a call of a named method, whose variables are those that its operation declares. */
export function checkNamedCall(
  operation: string,
  variables: object | void,
  options: object | undefined,
  optionsShape: ObjectShape,
): void {
  const [, operationName] = /(?:query|mutation|subscription) (\w+)/.exec(operation)!;
  const methodName = operationName[0].toLowerCase() + operationName.slice(1);
  const declared = Array.from(operation.matchAll(/\$(\w+):/g), ([, name]) => name);
  const shapes = Object.fromEntries(declared.map((name) => [name, ANYTHING]));

  // A program may pass a larger object that has every variable, such as a job to `cancelJob`. Its
  // other properties are then no mistake, unless one of them is an option in the wrong place.
  const keys = Object.keys(variables ?? {});
  const hasEveryVariable = declared.every((name) => keys.includes(name));
  const hasOption = keys.some((key) => Object.hasOwn(optionsShape.properties, key));
  const variablesShape = hasEveryVariable && !hasOption ? ANYTHING : optionsWith(shapes);

  const signature = { variables: variablesShape, options: optionsShape };
  checkClientCall(methodName, [variables ?? undefined, options], signature);
}
