// The headers that a user gives to `createClient`. Messages never repeat a header's value, which
// may be a secret.
import { ClientError } from './errors.js';

/** The characters that HTTP allows in a header's name. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** A header's value is one line of Latin-1 text. `fetch` drops white space at its end. */
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*[\r\n\t ]*$/;

/** Headers in any of the forms that `fetch` takes. */
export type GivenHeaders = Readonly<Record<string, string>> | Iterable<readonly [string, string]>;

/** Gives the headers as an object with its names in lower case, so that equal names collide. */
export function normaliseHeaders(given: GivenHeaders): Record<string, string> {
  const entries = Symbol.iterator in given ? [...given] : Object.entries(given);
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

/** Refuses headers that cannot be sent. `fetch` would report those as a failure of the network. */
export function requireValidHeaders(headers: Record<string, string>): void {
  for (const [name, value] of Object.entries(headers)) {
    if (!HEADER_NAME.test(name)) {
      const got = JSON.stringify(name);
      throw new ClientError('BAD_USER_INPUT', `headers must have valid names, but got ${got}.`);
    }
    if (typeof value !== 'string' || !HEADER_VALUE.test(value)) {
      const subject = name === 'authorization' ? 'The token' : `The header ${name}`;
      const message = `${subject} must be one line of text in Latin-1 characters, as HTTP requires.`;
      throw new ClientError('BAD_USER_INPUT', message);
    }
  }
}
