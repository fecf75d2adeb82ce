// Turns a panel, which is several judges with their rankings, into the variables of a request. If
// the panel is too large for one request, judges who rank alike are merged, and their weights
// added.
import type { MissingRule, RankingData, WeightKind } from '../../statistics/panels/data.js';
import { ranksOf, ranksOfJudge } from '../../statistics/panels/ranks.js';

/** The most judges that the API takes under its default limits. */
const MAX_JUDGES = 50_000;

/** A request may have 4 MB, of which the query and the other variables need a little. */
const MAX_BYTES = 3_990_000;

/** In JSON, a score takes at least a digit and a comma. */
const MIN_BYTES_PER_SCORE = 2;

/** The variables that every call about a panel takes. */
export interface PanelVariables {
  /** scores[j][i] is judge j's score of item i, or null if there is none. */
  readonly scores: (number | null)[][];
  readonly items: string[];
  /** A merged judge has the first one's name, with the number of the others: "Ann + 2". */
  readonly judges: string[];
  readonly weights: number[];
  readonly weightsAre?: WeightKind;
  readonly missing?: MissingRule;
}

/** Judges who are sent as one. */
interface JudgeGroup {
  readonly firstJudge: number;
  size: number;
  weight: number;
}

/** The API refuses a repeated name. If there is one, every name gets its position added. */
function makeDistinct(names: readonly string[]): string[] {
  const areDistinct = new Set(names).size === names.length;
  return names.map((name, index) => (areDistinct ? name : `${name} (${index + 1})`));
}

function scoresOfJudge({ scores, items }: RankingData, judge: number): (number | null)[] {
  const own = scores.subarray(judge * items.length, (judge + 1) * items.length);
  return Array.from(own, (score) => (Number.isNaN(score) ? null : score));
}

function groupName({ judges }: RankingData, { firstJudge, size }: JudgeGroup): string {
  return size > 1 ? `${judges[firstJudge]} + ${size - 1}` : judges[firstJudge];
}

/** Groups the judges by their rankings. It stops early once the groups are too many to send. */
function groupEqualRankings(data: RankingData): JudgeGroup[] {
  // The rule NEXT_RANK keeps every item, and gives a judge's unranked items the rank after the
  // last. The key also has the number of ranked items, to tell those from an item that is ranked
  // last.
  const ranks = ranksOf({ ...data, missing: 'NEXT_RANK' });
  const groups = new Map<string, JudgeGroup>();
  for (const [judge, weight] of data.weights.entries()) {
    const key = `${ranks.rankedCounts[judge]}:${ranksOfJudge(ranks, judge).join()}`;
    const group = groups.get(key) ?? { firstJudge: judge, size: 0, weight: 0 };
    group.size++;
    group.weight += weight;
    groups.set(key, group);
    if (groups.size > MAX_JUDGES) break;
  }
  return [...groups.values()];
}

/** Gives the variables with one judge for each group, unless they are too large for a request. */
function variablesIfTheyFit(data: RankingData, groups: JudgeGroup[]): PanelVariables | undefined {
  // A hopeless size is ruled out first, to spare building and measuring the JSON.
  const leastBytes = MIN_BYTES_PER_SCORE * groups.length * data.items.length;
  if (groups.length > MAX_JUDGES || leastBytes > MAX_BYTES) return undefined;

  const variables = {
    scores: groups.map(({ firstJudge }) => scoresOfJudge(data, firstJudge)),
    items: makeDistinct(data.items),
    judges: makeDistinct(groups.map((group) => groupName(data, group))),
    weights: groups.map(({ weight }) => weight),
    weightsAre: data.weightsAre,
    missing: data.missing,
  };
  const bytes = new Blob([JSON.stringify(variables)]).size;
  return bytes > MAX_BYTES ? undefined : variables;
}

/** Gives the variables for a panel, or undefined if no request can hold it. */
export function toPanelVariables(data: RankingData): PanelVariables | undefined {
  const singles = Array.from(data.weights, (weight, firstJudge) => ({
    firstJudge,
    size: 1,
    weight,
  }));
  const unmerged = variablesIfTheyFit(data, singles);
  if (unmerged) return unmerged;

  // The bootstrap treats a judge of whole weight w as w voters, so merging judges of whole weights
  // changes no result. Merging judges whose weights are importance would.
  const canMerge = data.weightsAre !== 'IMPORTANCE' && data.weights.every(Number.isInteger);
  return canMerge ? variablesIfTheyFit(data, groupEqualRankings(data)) : undefined;
}

/**
 * Finds the index in the page's own ranks of each item that the server names. The names that were
 * sent may have had positions added, and the rule DROP_ITEMS takes some items out of the ranks.
 */
export function itemIndices(variables: PanelVariables, names: readonly string[]): number[] {
  const { items, scores, weights, missing } = variables;
  const isRankedByAll = (item: number): boolean =>
    scores.every((own, judge) => weights[judge] === 0 || own[item] !== null);
  const kept = missing === 'DROP_ITEMS' ? items.filter((_, item) => isRankedByAll(item)) : items;
  const indexByName = new Map(kept.map((name, index) => [name, index]));
  return names.map((name) => indexByName.get(name)).filter((index) => index !== undefined);
}
