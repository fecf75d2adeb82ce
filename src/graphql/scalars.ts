// The scalar BigInt. It travels as a string of decimal digits, since JSON would round a number.
import { GraphQLError, GraphQLScalarType, Kind, print } from 'graphql';
import { quote } from '../errors.js';

/**
 * The longest BigInt that is accepted as input. The largest meaningful input is a member's rank
 * (its position in its set), which is below n factorial. At the default limit of n = 50,000, that
 * has about 213,000 digits. A number of this length is still quick to parse.
 */
const MAX_DIGITS = 300_000;

/** The integer that a text of decimal digits stands for, or undefined for any other text. */
export function parseBigInt(text: string): bigint | undefined {
  return text.length <= MAX_DIGITS && /^-?\d+$/.test(text) ? BigInt(text) : undefined;
}

function refuse(got: string): never {
  throw new GraphQLError(
    `A BigInt must be a string of up to ${MAX_DIGITS} decimal digits, or an Int, but got ${got}.`,
    { extensions: { code: 'BAD_USER_INPUT' } },
  );
}

export const BigIntScalar = new GraphQLScalarType<bigint, string>({
  name: 'BigInt',
  serialize(value) {
    // A resolver gives a string if a worker has already converted the number to decimal.
    if (typeof value === 'bigint' || typeof value === 'string') return String(value);
    throw new TypeError(`A ${typeof value} cannot stand for an exact integer.`);
  },
  parseValue(value) {
    if (typeof value === 'string') return parseBigInt(value) ?? refuse(quote(value));
    // A JSON number past the safe integers has been rounded already.
    if (Number.isSafeInteger(value)) return BigInt(value as number);
    return refuse(typeof value === 'number' ? String(value) : `a value of type ${typeof value}`);
  },
  parseLiteral(node) {
    const hasDigits = node.kind === Kind.INT || node.kind === Kind.STRING;
    const value = hasDigits ? parseBigInt(node.value) : undefined;
    return value ?? refuse(quote(print(node)));
  },
});
