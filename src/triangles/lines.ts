// The terms of a line through a triangle, in decimal. A line is a sequence of entries at equal
// steps, such as a column or a diagonal. Terms in stored rows are read, and the others are computed
// together.
import { countBytes, smoothListBytes } from '../combinatorics/bounds.js';
import { termsOf, type Line } from '../combinatorics/counting/line.js';
import { isEmpty, maxArea, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { STORE } from '../compute/costs/constants.js';
import { toDecimalSeconds } from '../compute/costs/objects.js';
import { planCounts } from '../compute/plans/counts.js';
import { limitExceeded, requireWithin, roughSize } from '../compute/refusals.js';
import { runOnPool, runTask } from '../compute/run/on-pool.js';
import { totalSeconds } from '../compute/run/plan.js';
import { localWork, requireAffordable, type Work } from '../compute/run/work.js';
import { toDecimalTask } from '../compute/tasks/decimals.js';
import type { AdviceName } from '../text/advice.js';
import { MEGABYTE } from '../units.js';
import type { Service } from './service.js';
import type { Triangle } from './triangle.js';

/** In a response, a term that is 0 takes its digit, two quotation marks and a comma. */
const ZERO_BYTES = 4;

const NO_TERMS: Work<string[]> = localWork(0, () => []);

/** The estimated bytes of these sets' counts in a response. */
export function termsBytes(sets: readonly AreaSet[]): number {
  const nonempty = sets.filter((set) => !isEmpty(set));
  const zeros = sets.length - nonempty.length;
  const digits = smoothListBytes(nonempty.length, (index) => countBytes(nonempty[index]));
  return zeros * ZERO_BYTES + digits;
}

/** The largest entry up to a set's own, which has about as many digits as their sum. */
function largestUpTo(set: AreaSet): AreaSet {
  return { ...set, area: Math.min(set.area, Math.ceil(maxArea(set.n) / 2)) };
}

function meanBits(sets: readonly AreaSet[]): number {
  // A byte of the response is a decimal digit, which holds log₂(10) bits.
  return (Math.log2(10) * termsBytes(sets)) / sets.length;
}

/** Reads terms that lie in one stored row, with one query for all the columns between them. */
function readAlongRow({ stored }: Triangle, sets: readonly AreaSet[]): Work<string[]> {
  const first = sets[0];
  const last = sets[sets.length - 1];
  const from = Math.min(first.area, last.area);
  const to = Math.max(first.area, last.area) + 1;
  const seconds = STORE.lookUp + toDecimalSeconds(to - from, meanBits(sets));
  return localWork(seconds, async (signal) => {
    const values = await stored.readDecimals(first.n, from, to, signal);
    return sets.map(({ area }) => values[area - from]);
  });
}

function readTerms(triangle: Triangle, sets: readonly AreaSet[]): Work<string[]> {
  if (sets.length === 0) return NO_TERMS;
  if (sets[0].n === sets[sets.length - 1].n) return readAlongRow(triangle, sets);
  return localWork(sets.length * STORE.lookUp, async (signal) => {
    const reads = sets.map(({ n, area }) => triangle.stored.readEntry(n, area, signal));
    return (await Promise.all(reads)).map(String);
  });
}

/** The limits are not applied here, since they apply to the stored and computed terms together. */
function computeTerms(
  service: Service,
  kind: Kind,
  sets: readonly AreaSet[],
  atMost?: boolean,
): Work<string[]> {
  if (sets.length === 0) return NO_TERMS;
  const counting = planCounts(kind, sets, service.limits.workers, atMost);
  const convertingSeconds = toDecimalSeconds(sets.length, meanBits(sets));
  return {
    seconds: totalSeconds(counting) + convertingSeconds,
    async run(signal) {
      const counts = await runOnPool(service, counting, signal);
      return runTask(service.pool, toDecimalTask, [counts], { signal, seconds: convertingSeconds });
    },
  };
}

/** The work that gives a line's terms. Refuses a line that is too slow or too large. */
export async function findLine(service: Service, kind: Kind, line: Line): Promise<Work<string[]>> {
  const { limits } = service;
  const triangle = service.triangles[kind];
  requireWithin(limits, 'objectLength', 'terms', line.terms);
  const sets = termsOf(kind, line);
  // Sums share their sweeps, which is quicker than reading a whole row for each.
  const lastRow = line.atMost ? -1 : await triangle.lastRow();
  const nonempty = sets.filter((set) => !isEmpty(set));
  const stored = nonempty.filter(({ n }) => n <= lastRow);
  const computed = nonempty.filter(({ n }) => n > lastRow);
  const reading = readTerms(triangle, stored);
  const computing = computeTerms(service, kind, computed, line.atMost);

  /** Fewer terms help only if the first one alone is within the limit. */
  function advice(): AdviceName[] {
    const isFirstComputed = computed[0] === sets[0];
    const firstSeconds = isFirstComputed
      ? computeTerms(service, kind, [sets[0]], line.atMost).seconds
      : 0;
    return firstSeconds <= limits.timeoutSeconds ? ['fewerTerms'] : [];
  }

  const what = line.terms === 1 ? 'This term' : `These ${line.terms} terms`;
  const seconds = reading.seconds + computing.seconds;
  requireAffordable(limits, { what, seconds, advice });
  const bytes = termsBytes(line.atMost ? sets.map(largestUpTo) : sets);
  if (bytes > limits.responseMegabytes * MEGABYTE) {
    const excess = `${what} would have ${roughSize(bytes)}`;
    throw limitExceeded(limits, 'responseMegabytes', excess, { advice: ['askInParts'] });
  }

  async function run(signal: AbortSignal): Promise<string[]> {
    const values = (await Promise.all([reading.run(signal), computing.run(signal)])).flat();
    const valueOf = new Map([...stored, ...computed].map((set, index) => [set, values[index]]));
    return sets.map((set) => valueOf.get(set) ?? '0');
  }
  return { seconds, run };
}
