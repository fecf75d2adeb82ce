// Reads a polynomial in h as a user would type it, such as "2h + 1", "h^2" or "h*(h+1)".

/** The coefficients, the constant first. */
type Polynomial = number[];

/** These bounds keep a text such as "(h+1)^999999" from taking long. */
const MAX_TEXT_LENGTH = 500;
const MAX_DEGREE = 32;

/** Past this, even a power of 2 is too large a coefficient. */
const MAX_EXPONENT = 52;

/** A number, a sign, a bracket or the variable. `**` is another way to write `^`. */
const TOKEN = /\d+|\*\*|\S/g;

class NotAPolynomial extends Error {}

function requireExact(polynomial: Polynomial): Polynomial {
  if (polynomial.length <= MAX_DEGREE + 1 && polynomial.every(Number.isSafeInteger)) {
    return polynomial;
  }
  throw new NotAPolynomial();
}

function add(a: Polynomial, b: Polynomial): Polynomial {
  const length = Math.max(a.length, b.length);
  return requireExact(Array.from({ length }, (_, power) => (a[power] ?? 0) + (b[power] ?? 0)));
}

function multiply(a: Polynomial, b: Polynomial): Polynomial {
  let product = [0];
  for (const [power, coefficient] of a.entries()) {
    const shifted = [...new Array<number>(power).fill(0), ...b.map((term) => term * coefficient)];
    product = add(product, requireExact(shifted));
  }
  return product;
}

/** A parser by recursive descent. Each method reads one level of precedence. */
class Parser {
  private at = 0;

  constructor(private readonly tokens: readonly string[]) {}

  readAll(): Polynomial {
    const polynomial = this.readSum();
    if (this.at < this.tokens.length) throw new NotAPolynomial();
    return polynomial;
  }

  private get next(): string {
    return this.tokens.at(this.at) ?? '';
  }

  /** Passes over the next token if it is one of these. */
  private take(...tokens: string[]): boolean {
    if (!tokens.includes(this.next)) return false;
    this.at++;
    return true;
  }

  private readSum(): Polynomial {
    let sum = [0];
    do {
      const isNegative = this.take('-');
      if (!isNegative) this.take('+');
      sum = add(sum, multiply([isNegative ? -1 : 1], this.readProduct()));
    } while (this.next === '+' || this.next === '-');
    return sum;
  }

  private readProduct(): Polynomial {
    let product = this.readPower();
    while (this.take('*') || this.next === 'h' || this.next === '(') {
      product = multiply(product, this.readPower());
    }
    return product;
  }

  private readPower(): Polynomial {
    const base = this.readFactor();
    if (!this.take('^', '**')) return base;
    const exponent = this.readNumber();
    if (exponent > MAX_EXPONENT) throw new NotAPolynomial();
    let power = [1];
    for (let i = 0; i < exponent; i++) power = multiply(power, base);
    return power;
  }

  private readFactor(): Polynomial {
    if (this.take('h')) return [0, 1];
    if (!this.take('(')) return requireExact([this.readNumber()]);
    const inner = this.readSum();
    if (!this.take(')')) throw new NotAPolynomial();
    return inner;
  }

  private readNumber(): number {
    const digits = this.next;
    if (!/^\d/.test(digits)) throw new NotAPolynomial();
    this.at++;
    return Number(digits);
  }
}

/** What `parsePolynomial` takes, in words that can follow "must be". */
export const POLYNOMIAL_FORMS = `a polynomial in h such as 2h+1 or h^2, with a degree of at most ${MAX_DEGREE}, and whole coefficients below 2^53 in plain digits or as powers`;

/** The coefficients, the constant first. It is undefined if the text is no such polynomial. */
export function parsePolynomial(text: string): number[] | undefined {
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  const plain = text
    .replaceAll('−', '-')
    .replaceAll('·', '*')
    .replaceAll('²', '^2')
    .replaceAll('³', '^3');
  try {
    return new Parser(plain.match(TOKEN) ?? []).readAll();
  } catch (error) {
    if (error instanceof NotAPolynomial) return undefined;
    throw error;
  }
}
