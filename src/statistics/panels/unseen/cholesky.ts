// Solves linear equations M·x = b for a symmetric, positive definite matrix M. Cholesky's method
// writes M as L·Lᵀ once, with L lower triangular. Each solution then takes only O(n²) steps.
//
// A matrix is stored row by row, so that entry (i, j) is at i·n + j.

/** The factor L of a matrix. */
export class Cholesky {
  private readonly lower: Float64Array;

  /** Factors a matrix of n rows. It reads only the lower triangle, and overwrites that. */
  constructor(
    private readonly n: number,
    matrix: Float64Array,
  ) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let rest = matrix[i * n + j];
        for (let k = 0; k < j; k++) rest -= matrix[i * n + k] * matrix[j * n + k];
        matrix[i * n + j] = i === j ? Math.sqrt(rest) : rest / matrix[j * n + j];
      }
    }
    this.lower = matrix;
  }

  /** The x with M·x = b. */
  solve(b: Float64Array): Float64Array {
    const { n, lower } = this;
    const x = b.slice();
    this.divideByLower(x);
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= lower[i * n + i];
      for (let k = 0; k < i; k++) x[k] -= lower[i * n + k] * x[i];
    }
    return x;
  }

  /** The number b·x, where M·x = b. It takes half the time of `solve`, and overwrites b. */
  quadraticForm(b: Float64Array): number {
    this.divideByLower(b);
    let squares = 0;
    for (let i = 0; i < b.length; i++) squares += b[i] * b[i];
    return squares;
  }

  /** Replaces b by the y with L·y = b. */
  private divideByLower(b: Float64Array): void {
    const { n, lower } = this;
    for (let i = 0; i < n; i++) {
      let rest = b[i];
      for (let k = 0; k < i; k++) rest -= lower[i * n + k] * b[k];
      b[i] = rest / lower[i * n + i];
    }
  }
}
