import { countBytes, smoothListBytes } from '../combinatorics/bounds.js';
import { termsOf, type Line } from '../combinatorics/counting/line.js';
import { spanOf } from '../combinatorics/counting/span.js';
import { isEmpty, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import { decimalSeconds } from '../compute/decimals.js';
import { routeWork } from '../compute/entries.js';
import { limitExceeded, requireWithin, roughly } from '../compute/limits.js';
import { chooseRoute } from '../compute/routes.js';
import { noWork, requireAffordable, type Work } from '../compute/work.js';
import type { Service } from './service.js';
import { LOOK_UP_SECONDS, type Triangle } from './triangle.js';

/** The length of these sets' sizes in print. */
export function termsBytes(sets: readonly AreaSet[]): number {
  const filled = sets.filter((set) => !isEmpty(set));
  return (
    4 * (sets.length - filled.length) + smoothListBytes(filled.length, (i) => countBytes(filled[i]))
  );
}

const meanBits = (sets: readonly AreaSet[]): number =>
  (Math.log2(10) * termsBytes(sets)) / sets.length;

/** A line has one entry of each row, unless it runs along one. That is read at once. */
function readTerms(triangle: Triangle, sets: readonly AreaSet[]): Work<string[]> {
  const [first, last] = [sets.at(0), sets.at(-1)];
  if (!first || !last) return noWork([]);
  if (first.n !== last.n) {
    return {
      seconds: sets.length * LOOK_UP_SECONDS,
      run: (signal) =>
        Promise.all(
          sets.map(({ n, area }) => triangle.stored.readEntry(n, area, signal).then(String)),
        ),
    };
  }
  const [from, to] = [Math.min(first.area, last.area), Math.max(first.area, last.area) + 1];
  return {
    seconds: LOOK_UP_SECONDS + decimalSeconds(to - from, meanBits(sets)),
    async run(signal) {
      const values = await triangle.stored.readDecimals(first.n, from, to, signal);
      return sets.map(({ area }) => values[area - from]);
    },
  };
}

function computeTerms(service: Service, kind: Kind, sets: readonly AreaSet[]): Work<string[]> {
  if (sets.length === 0) return noWork([]);
  const counting = routeWork(service, chooseRoute(kind, sets.map(spanOf), service.limits.workers));
  const seconds = decimalSeconds(sets.length, meanBits(sets));
  return {
    seconds: counting.seconds + seconds,
    run: async (signal) =>
      service.pool.run('print', [await counting.run(signal)], { signal, seconds }),
  };
}

/** A line's terms in decimal: from the stored rows as far as they go, and the rest by one route. */
export async function findLine(service: Service, kind: Kind, line: Line): Promise<Work<string[]>> {
  const { limits } = service;
  requireWithin(limits, 'objectLength', 'terms', line.terms);
  const sets = termsOf(kind, line);
  const lastRow = await service.triangles[kind].lastRow();
  const parts = [true, false].map((isStored) =>
    sets.filter((set) => !isEmpty(set) && set.n <= lastRow === isStored),
  );
  const works = [
    readTerms(service.triangles[kind], parts[0]),
    computeTerms(service, kind, parts[1]),
  ];
  const seconds = works[0].seconds + works[1].seconds;
  const what = line.terms === 1 ? 'This term' : `These ${line.terms} terms`;
  function advice(): string {
    const isFirstComputed = parts[1][0] === sets[0];
    const first = computeTerms(service, kind, isFirstComputed ? [sets[0]] : []);
    return first.seconds <= limits.timeoutSeconds ? 'Ask for fewer terms.' : '';
  }
  requireAffordable(limits, { what, seconds, advice });
  const megabytes = termsBytes(sets) / 2 ** 20;
  if (megabytes > limits.responseMegabytes) {
    const fact = `${what} would have ${roughly(megabytes)} MB`;
    throw limitExceeded(limits, 'responseMegabytes', fact, 'Ask for them in parts.');
  }
  async function run(signal: AbortSignal): Promise<string[]> {
    const values = (await Promise.all(works.map((work) => work.run(signal)))).flat();
    const valueOf = new Map(parts.flat().map((set, i) => [set, values[i]]));
    return sets.map((set) => valueOf.get(set) ?? '0');
  }
  return { seconds, run };
}

/** Terms as an OEIS b-file. */
export function bFileOf(terms: readonly string[], firstIndex: number): string {
  return terms.map((term, i) => `${firstIndex + i} ${term}\n`).join('');
}
