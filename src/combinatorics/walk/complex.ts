// The little complex arithmetic that Fourier inversion needs.

export interface Complex {
  readonly real: number;
  readonly imaginary: number;
}

/** exp(i·angle). */
export function unitAt(angle: number): Complex {
  return { real: Math.cos(angle), imaginary: Math.sin(angle) };
}

/** a·b. */
export function multiply(a: Complex, b: Complex): Complex {
  return {
    real: a.real * b.real - a.imaginary * b.imaginary,
    imaginary: a.real * b.imaginary + a.imaginary * b.real,
  };
}

/** |value|. */
export function magnitude({ real, imaginary }: Complex): number {
  return Math.hypot(real, imaginary);
}

/** Σ exp(m·z) for m from 0 to terms − 1, where z = rate + i·angle. */
export function geometricSum(rate: number, angle: number, terms: number): Complex {
  if (terms === 1 || (rate === 0 && angle === 0)) return { real: terms, imaginary: 0 };
  return divide(expm1(terms * rate, terms * angle), expm1(rate, angle));
}

/** exp(x + i·y) − 1, without cancellation near 0. */
function expm1(x: number, y: number): Complex {
  return {
    real: Math.expm1(x) * Math.cos(y) - 2 * Math.sin(y / 2) ** 2,
    imaginary: Math.exp(x) * Math.sin(y),
  };
}

function divide(a: Complex, b: Complex): Complex {
  const squaredMagnitude = b.real * b.real + b.imaginary * b.imaginary;
  return {
    real: (a.real * b.real + a.imaginary * b.imaginary) / squaredMagnitude,
    imaginary: (a.imaginary * b.real - a.real * b.imaginary) / squaredMagnitude,
  };
}
