// Many judges' rankings as the API takes them.
import type { MissingRule, RankingData } from '../../statistics/panels/data.js';
import { ranksOf, ranksOfJudge } from '../../statistics/panels/ranks.js';

const MOST_JUDGES = 50_000;
/** A request may have 4 MB, of which the query and the other arguments need a little. */
const MOST_BYTES = 3_990_000;

export interface Jury {
  readonly given: {
    readonly scores: (number | null)[][];
    readonly items: string[];
    readonly judges: string[];
    readonly weights: number[];
    readonly missing?: MissingRule;
  };
  /** Whether judges who rank alike have become one, who has their weights and the first's name. */
  readonly isMerged: boolean;
}

/** The API refuses a repeated name, so where there is one, all get their positions. */
function distinct(names: readonly string[]): string[] {
  const isDistinct = new Set(names).size === names.length;
  return names.map((name, i) => (isDistinct ? name : `${name} (${i + 1})`));
}

const scoresOf = ({ scores, items }: RankingData, judge: number): Float64Array =>
  scores.subarray(judge * items.length, (judge + 1) * items.length);

interface Group {
  readonly first: number;
  size: number;
  weight: number;
}

function groupsOfAlike(data: RankingData): Group[] {
  const groups = new Map<string, Group>();
  // This rule drops no item, and with a list's length it tells which are unranked.
  const ranks = ranksOf({ ...data, missing: 'NEXT_RANK' });
  for (const [judge, weight] of data.weights.entries()) {
    const key = `${ranks.lengths[judge]}:${ranksOfJudge(ranks, judge).join()}`;
    const group = groups.get(key) ?? { first: judge, size: 0, weight: 0 };
    group.size++;
    group.weight += weight;
    if (groups.set(key, group).size > MOST_JUDGES) break;
  }
  return [...groups.values()];
}

function ifItFits(data: RankingData, groups: Group[]): Jury | undefined {
  // A score takes a digit and a comma at the least.
  if (groups.length > MOST_JUDGES || 2 * groups.length * data.items.length > MOST_BYTES) return;
  const given = {
    scores: groups.map(({ first }) =>
      Array.from(scoresOf(data, first), (score) => (Number.isNaN(score) ? null : score)),
    ),
    items: distinct(data.items),
    judges: distinct(
      groups.map(({ first, size }) => data.judges[first] + (size > 1 ? ` + ${size - 1}` : '')),
    ),
    weights: groups.map(({ weight }) => weight),
    missing: data.missing,
  };
  if (new Blob([JSON.stringify(given)]).size > MOST_BYTES) return;
  return { given, isMerged: groups.length < data.judges.length };
}

/** Undefined if no request can hold them. */
export function juryOf(data: RankingData): Jury | undefined {
  const each = Array.from(data.weights, (weight, first) => ({ first, size: 1, weight }));
  // The intervals draw a whole weight as that many judges. Merging other weights would change them.
  const canMerge = data.weights.every(Number.isInteger);
  return ifItFits(data, each) ?? (canMerge ? ifItFits(data, groupsOfAlike(data)) : undefined);
}
