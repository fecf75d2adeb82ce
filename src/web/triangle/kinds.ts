// The triangles, and how the page speaks of each. D counts permutations by total displacement, and
// M counts Motzkin paths by area. Those two are the "basic" triangles. Each of the others is like
// D, but counts only one "family" of permutations, such as the derangements.
import type { PermutationFamily, TriangleKind } from '../../client/index.js';

interface Description {
  readonly symbol: string;
  readonly columnSymbol: string;
  /** What an entry counts, in the plural. */
  readonly members: string;
  readonly definition: string;
  /** Undefined for a triangle that the OEIS lacks. */
  readonly oeisId?: string;
  readonly exportFiles: readonly string[];
  /**
   * The first column of row n whose entry is not 0, for a triangle whose rows begin with zeros. The
   * columns of such a triangle end in zeros, and so have no closed form.
   */
  readonly firstColumn?: (n: number) => number;
}

export const triangles: Record<TriangleKind, Description> = {
  DISPLACEMENT: {
    symbol: 'D',
    columnSymbol: 'd',
    members: 'permutations',
    definition:
      'D(n,d) counts the permutations π of n items whose total displacement Σ|π(i) − i| is 2d.',
    oeisId: 'A062869',
    exportFiles: ['b062869.txt', 'displacement.csv'],
  },
  MOTZKIN_AREA: {
    symbol: 'M',
    columnSymbol: 'A',
    members: 'Motzkin paths',
    definition: 'M(n,A) counts the Motzkin paths of width n with area A beneath them.',
    oeisId: 'A129181',
    exportFiles: ['b129181.txt', 'motzkin-area.csv'],
  },
  DERANGEMENTS: {
    symbol: 'Der',
    columnSymbol: 'd',
    members: 'derangements',
    definition:
      'Der(n,d) counts the permutations of n items with total displacement 2d in which no item stays in its place.',
    exportFiles: ['b-derangements.txt', 'derangements.csv'],
    // Every item moves by at least 1.
    firstColumn: (n) => Math.ceil(n / 2),
  },
  INVOLUTIONS: {
    symbol: 'Inv',
    columnSymbol: 'd',
    members: 'involutions',
    definition:
      'Inv(n,d) counts the permutations of n items with total displacement 2d that are their own inverses.',
    exportFiles: ['b-involutions.txt', 'involutions.csv'],
  },
  CYCLIC: {
    symbol: 'Cyc',
    columnSymbol: 'd',
    members: 'cyclic permutations',
    definition:
      'Cyc(n,d) counts the permutations of n items with total displacement 2d in which one cycle holds every item.',
    exportFiles: ['b-cyclic.txt', 'cyclic.csv'],
    // The cycle crosses each of the n − 1 gaps between the places. No items make no cycle.
    firstColumn: (n) => (n === 0 ? 1 : n - 1),
  },
  AVOIDING_321: {
    symbol: 'Av',
    columnSymbol: 'd',
    members: '321-avoiding permutations',
    definition:
      'Av(n,d) counts the permutations of n items with total displacement 2d in which no three items stand in decreasing order.',
    oeisId: 'A140717',
    exportFiles: ['b-avoiding-321.txt', 'avoiding-321.csv'],
  },
};

/** The options of a menu of all the triangles, each with the text that `describe` gives it. */
export function optionsOfKinds(
  describe: (triangle: Description) => string,
): Record<TriangleKind, string> {
  const options = Object.entries(triangles).map(([kind, triangle]) => [kind, describe(triangle)]);
  return Object.fromEntries(options) as Record<TriangleKind, string>;
}

/**
 * Whether a triangle is D or M. Only those have estimates, building sequences, a Markov chain, and
 * sampling methods other than the exact one.
 */
export function isBasic(kind: TriangleKind): boolean {
  return kind === 'DISPLACEMENT' || kind === 'MOTZKIN_AREA';
}

/** Whether the columns of a triangle are polynomials in n. */
export function hasClosedForm(kind: TriangleKind): boolean {
  return triangles[kind].firstColumn === undefined;
}

/** The API's name for the permutations that a triangle counts. */
export function familyOf(kind: Exclude<TriangleKind, 'MOTZKIN_AREA'>): PermutationFamily {
  return kind === 'DISPLACEMENT' ? 'ALL' : kind;
}
