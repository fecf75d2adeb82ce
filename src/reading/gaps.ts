// The ranks that are missing: the question about them, and the note on what a rule has done.
//
// A "design" is a study that shows each judge only some of the items, on purpose. The others are
// then unseen, and not worse.
import { quote } from '../errors.js';
import { missingRules, type MissingRule } from '../statistics/panels/data.js';
import { areConnected, sizeOfBlocks } from './designs.js';
import type { Scored, Wanted } from './listed.js';
import { counted, some, Unclear } from './questions.js';
import { withoutSharedStart } from './shorten.js';

/** One change of the options for each missing rule. */
export const MISSING_RULE_CHANGES = missingRules.map((missing) => ({ missing }));

/** A message gives this many examples of missing ranks, and of dropped items. */
const EXAMPLES = { gaps: 6, dropped: 20 };
/** Finding where a score stands may take a pass over all, which is too slow beyond this many. */
const MAX_SEARCHED_SCORES = 1_000_000;

const EFFECTS = {
  TIED_LAST: 'is tied last',
  NEXT_RANK: 'has the next rank',
  UNSEEN: 'was not seen, which says nothing of its worth',
};

function describeGap({ items, judges, scores, whereIs }: Scored, at: number): string {
  const judge = Math.floor(at / items.length);
  const item = at % items.length;
  const [name] = withoutSharedStart([items[item], items[(item + 1) % items.length]]);
  const where = scores.length < MAX_SEARCHED_SCORES ? whereIs?.(judge, item) : undefined;
  return `${quote(name)} by ${quote(judges[judge])}${where ? ` (${where})` : ''}`;
}

/** The question of which rule applies. `gaps` says what is missing. */
function askForRule(gaps: string, scored: Scored, weights: Float64Array, wanted: Wanted): Unclear {
  // A comparison of two judges uses only their common items, whatever became of the others.
  const hasResult = wanted === 'two' || areConnected(scored, weights);
  const changes = MISSING_RULE_CHANGES.filter(({ missing }) => hasResult || missing !== 'UNSEEN');
  const size = sizeOfBlocks(scored, weights);
  if (size === undefined) return new Unclear(gaps, changes);

  const pattern = `The judges rank ${size} of the ${scored.items.length} items, as in a study that shows a judge only some.`;
  if (!hasResult) {
    const obstacle =
      'But the items fall into groups that no judge compares, so such a study must be analysed group by group.';
    return new Unclear(`${gaps} ${pattern} ${obstacle}`, changes);
  }
  return new Unclear(
    (say) =>
      `${gaps} ${pattern} If that is so, the right choice is ${say({ missing: 'UNSEEN' })}. It is wrong for lists of favourites.`,
    changes,
  );
}

/** Says what the rule does to the missing scores. Without a rule, they are an error. */
export function explainGaps(
  scored: Scored,
  weights: Float64Array,
  rule: MissingRule | undefined,
  wanted: Wanted,
): { droppedCount: number; notes: string[] } {
  const { items, scores } = scored;
  const isDropped = new Uint8Array(items.length);
  const firstGaps: number[] = [];
  let count = 0;
  for (let at = 0; at < scores.length; at++) {
    if (!Number.isNaN(scores[at])) continue;
    count++;
    if (firstGaps.length < EXAMPLES.gaps) firstGaps.push(at);
    if (weights[Math.floor(at / items.length)] > 0) isDropped[at % items.length] = 1;
  }
  if (count === 0) return { droppedCount: 0, notes: [] };

  const fact = `${counted(count, 'rank')} ${count === 1 ? 'is' : 'are'} missing`;
  if (!rule) {
    const examples = firstGaps.map((at) => describeGap(scored, at)).join(', ');
    const rest = count > firstGaps.length ? ' and others' : '';
    throw askForRule(`${fact}: ${examples}${rest}.`, scored, weights, wanted);
  }
  const keepsCommonItems = rule === 'UNSEEN' && wanted === 'two';
  if (rule !== 'DROP_ITEMS' && !keepsCommonItems) {
    return { droppedCount: 0, notes: [`${fact}: what a judge leaves out ${EFFECTS[rule]}.`] };
  }
  const dropped = items.filter((_, item) => isDropped[item] === 1);
  const names = some(dropped, EXAMPLES.dropped) || 'none';
  const note = `${fact}, which drops ${counted(dropped.length, 'item')}: ${names}.`;
  return { droppedCount: dropped.length, notes: [note] };
}
