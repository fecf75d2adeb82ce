// Permutations and paths behind one face, so that the view asks the same of both.
import {
  ClientError,
  type RequestOptions,
  type SamplingMethod,
  type TriangleKind,
} from '../../client/index.js';
import { api } from '../api.js';

export interface ChosenSet {
  readonly kind: TriangleKind;
  readonly n: number;
  /** Half the total displacement, or the area. */
  readonly d: number;
}

export const nameOf = ({ kind, n, d }: ChosenSet): string =>
  `${kind === 'DISPLACEMENT' ? 'D' : 'M'}(${n}, ${d})`;

export function isRefusal(error: unknown): error is ClientError {
  return error instanceof ClientError && error.code === 'LIMIT_EXCEEDED';
}

export type Size = { count: bigint } | { estimate: string; reason: string };

export async function sizeOf({ kind, n, d }: ChosenSet, options: RequestOptions): Promise<Size> {
  const isPaths = kind === 'MOTZKIN_AREA';
  try {
    const count = await (isPaths
      ? api().countPaths({ n, area: d }, options)
      : api().countPermutations({ n, d }, options));
    return { count };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const estimate = await (isPaths
      ? api().estimatePaths({ n, area: d }, options)
      : api().estimatePermutations({ n, d }, options));
    return estimate ? { estimate: estimate.scientific, reason: error.message } : { count: 0n };
  }
}

export interface Member {
  /** Only a permutation has them. */
  readonly values?: number[];
  readonly path: { steps: string; buildingSequence: { blocks: number[] } };
  readonly sample: { method: SamplingMethod; seed: number; steps: number | null };
}

export async function drawMember(
  { kind, n, d }: ChosenSet,
  how: { seed: number; method: SamplingMethod | null },
  options: RequestOptions,
): Promise<Member> {
  if (kind === 'MOTZKIN_AREA') {
    const sample = await api().samplePaths({ n, area: d, ...how }, options);
    return { sample, path: await api().motzkinPath(sample.paths[0], options) };
  }
  const sample = await api().samplePermutations({ n, d, ...how }, options);
  return { sample, ...(await api().permutation(sample.permutations[0], options)) };
}

export const freshSeed = (): number => Math.floor(Math.random() * 1e9);

export const SEEDS = { min: -(2 ** 31) };
