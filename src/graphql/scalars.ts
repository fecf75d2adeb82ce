import { GraphQLError, GraphQLScalarType, Kind, print } from 'graphql';
import { quote } from '../errors.js';

/** More than the factorial of the greatest object length has, and still quick to parse. */
const MAX_DIGITS = 300_000;

export function parseDecimal(text: string): bigint | undefined {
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
    if (typeof value === 'bigint' || typeof value === 'string') return String(value);
    throw new TypeError(`A ${typeof value} cannot stand for an exact integer.`);
  },
  parseValue(value) {
    if (typeof value === 'string') return parseDecimal(value) ?? refuse(quote(value));
    // A larger JSON number has been rounded already.
    if (Number.isSafeInteger(value)) return BigInt(value as number);
    return refuse(typeof value === 'number' ? String(value) : `a value of type ${typeof value}`);
  },
  parseLiteral(node) {
    const isText = node.kind === Kind.INT || node.kind === Kind.STRING;
    return (isText ? parseDecimal(node.value) : undefined) ?? refuse(quote(print(node)));
  },
});
