/** Every report calls a result significant if its p-value is at most this customary level. */
export const SIGNIFICANCE_LEVEL = 0.05;
