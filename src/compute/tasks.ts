import { closedForm, evaluateColumns } from '../combinatorics/counting/closed-form.js';
import {
  entryPrimes,
  entryResidues,
  reconstructEntries,
  sweepEntries,
} from '../combinatorics/counting/entry.js';
import { sumPacked, unpack, type Packed } from '../combinatorics/counting/packed.js';
import { probesFor } from '../combinatorics/counting/probe.js';
import { reconstructRow, sweepRows } from '../combinatorics/counting/rows.js';
import { spanOf, type Span } from '../combinatorics/counting/span.js';
import { topDownTableOf, type TopLevel } from '../combinatorics/counting/top-down.js';
import {
  memberCount,
  pathWeight,
  type BuildingSequence,
} from '../combinatorics/objects/building-sequence.js';
import { countSequences, sequencePage } from '../combinatorics/objects/sequence-set.js';
import {
  exactVariation,
  mixingTime,
  simulatedVariation,
} from '../combinatorics/sampling/mixing.js';
import { membersFrom } from '../combinatorics/sampling/ranking.js';
import { drawMembers } from '../combinatorics/sampling/sampler.js';
import type { Source } from '../combinatorics/sampling/source.js';
import { uncached, type Tables } from '../combinatorics/tables.js';
import { estimateSize } from '../combinatorics/walk/estimate.js';
import { mallowsModel } from '../combinatorics/walk/mallows.js';
import { weightings, type AreaSet, type Kind } from '../combinatorics/weighting.js';
import {
  compareGivenRanks,
  compareOrders,
  compareScores,
  type RankPair,
} from '../statistics/pairs/comparison.js';
import { criticalValue, histogramOf, momentsOf } from '../statistics/pairs/distribution.js';
import type { Alternative } from '../statistics/pairs/footrule.js';
import { significancesAt } from '../statistics/pairs/significance.js';
import { agreementOf } from '../statistics/panels/agreement.js';
import { resamplePlaces } from '../statistics/panels/bootstrap.js';
import { solveConsensus } from '../statistics/panels/consensus.js';
import { distancesBetween } from '../statistics/panels/distances.js';
import { fitAround, likelihoodInterval } from '../statistics/panels/fit.js';
import { observe, simulateDiscords } from '../statistics/panels/model-panels.js';

/** Everything a worker can do. Long numbers come back as text, as printing them is work too. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines `Tasks`
export function createTasks(tables: Tables) {
  return {
    /** A count that is just long enough to have its code compiled. */
    warmUp: () => {
      const set = { kind: 'DISPLACEMENT', n: 30, area: 150 } as const;
      sweepEntries({ kind: set.kind, spans: [spanOf(set)], sweep: 'half' });
      estimateSize(set, uncached);
    },
    sweepRows,
    reconstructRow,
    probesFor,
    entryPrimes,
    entryResidues,
    reconstructEntry: reconstructEntries,
    closedForm: (kind: Kind, k: number) => {
      const { coefficients, latex } = closedForm(kind, k, tables);
      return { k, coefficients: coefficients.map(String), latex };
    },
    evaluateColumns: (kind: Kind, spans: readonly Span[]) => evaluateColumns(kind, spans, tables),
    rowSum: (kind: Kind, n: number) => weightings[kind].rowSum(n),
    sumPacked,
    print: (values: readonly bigint[]) => values.map(String),
    countWithTop: (set: AreaSet, top: TopLevel) => topDownTableOf(set, tables).count(top),
    countsByHeight: (set: AreaSet) => topDownTableOf(set, tables).countsByHeight().map(String),
    mixingTime: (set: AreaSet, epsilon: number, lazy: boolean) =>
      mixingTime(set, epsilon, lazy, tables),
    exactVariation: (set: AreaSet, steps: readonly number[], lazy: boolean) =>
      exactVariation(set, steps, lazy, tables),
    simulatedVariation,
    estimate: (set: AreaSet) => estimateSize(set, tables),
    compareScores,
    compareGivenRanks,
    compareOrders,
    significancesAt: (ranks: RankPair, distances: readonly number[], seed: number) =>
      significancesAt(ranks, distances, seed, tables),
    momentsOf,
    criticalValue: (ranks: RankPair, level: number, alternative: Alternative) =>
      criticalValue(ranks, level, alternative, tables),
    histogram: (ranks: RankPair) => histogramOf(ranks, tables),
    mallowsModel,
    distancesBetween,
    agreementOf,
    observe,
    simulateDiscords,
    solveConsensus,
    resamplePlaces,
    fitAround,
    likelihoodInterval,
    decimals: (values: Packed) => unpack(values).map(String),
    sequencePage,
    countSequences: (n: number, area: number) => String(countSequences(n, area)),
    memberCount: (kind: Kind, blocks: BuildingSequence) => String(memberCount(kind, blocks)),
    pathWeight: (kind: Kind, blocks: BuildingSequence) => String(pathWeight(kind, blocks)),
    members: (set: AreaSet, first: bigint, size: number) => membersFrom(set, first, size, tables),
    draw: (source: Source, seed: number, from: number, to: number) =>
      drawMembers(source, seed, from, to, tables),
  };
}

type Tasks = ReturnType<typeof createTasks>;
export type TaskName = keyof Tasks;
export type TaskArguments<Name extends TaskName> = Parameters<Tasks[Name]>;
export type TaskResult<Name extends TaskName> = ReturnType<Tasks[Name]>;
