// This type has a file of its own, so that the families' decoders need not import the triangles.

/** One letter for each step: U, H or D. */
export type MotzkinPath = string;
