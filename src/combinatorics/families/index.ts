// The families of permutations that have a triangle. A new one needs its file, its name here and in
// the enums of schema.graphql and prisma/schema.prisma, its files in triangles/exports.ts, and an
// entry in web/triangle/kinds.ts.
import { avoiding321 } from './avoiding-321.js';
import { cyclic } from './cyclic.js';
import { derangements } from './derangements.js';
import type { Family } from './family.js';
import { involutions } from './involutions.js';

export const familyKinds = ['DERANGEMENTS', 'INVOLUTIONS', 'CYCLIC', 'AVOIDING_321'] as const;

export const permutationFamilies = ['ALL', ...familyKinds] as const;

/**
 * Which permutations are meant.
 *
 * - `ALL`: every permutation.
 * - `DERANGEMENTS`: no item stays in its place.
 * - `INVOLUTIONS`: the permutation is its own inverse.
 * - `CYCLIC`: one cycle holds every item.
 * - `AVOIDING_321`: no three items stand in decreasing order.
 */
export type PermutationFamily = (typeof permutationFamilies)[number];

export const families: Record<(typeof familyKinds)[number], Family> = {
  DERANGEMENTS: derangements,
  INVOLUTIONS: involutions,
  CYCLIC: cyclic,
  AVOIDING_321: avoiding321,
};
