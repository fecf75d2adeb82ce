// Turns candidate readings into a question's choices. A "change" is the set of options that a
// choice adds. Where there are too many for one question, those of one kind share a choice, and the
// next question tells them apart.
import { groupsBy } from '../names.js';
import { MAX_CHOICES } from '../questions.js';
import { referencesTo, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import type { Candidate } from './evidence.js';

/** The options that ask for exactly one candidate. */
function changeFor(table: Table, { roles, change }: Candidate, best: Candidate): ReadOptions {
  const { layout, divider } = roles;
  if (!divider || divider === best.roles.divider) return { layout, ...change };
  return { layout, ...change, part: String(table.cells.at(table.rows[0], divider.index)) };
}

/** The changes to offer. The first candidate is the best, and never shares a choice. */
export function changesFor(table: Table, candidates: readonly Candidate[]): ReadOptions[] {
  const [best, ...rivals] = candidates;
  const exact = candidates.map((candidate) => changeFor(table, candidate, best));
  if (candidates.length <= MAX_CHOICES) return exact;

  const areAllLong = candidates.every(({ roles }) => roles.layout === 'long');
  // If only one column could be the weights, that reading is likely enough for a choice of its own.
  const weighted = rivals.filter(({ change }) => typeof change?.weights === 'string');

  /** The change that a candidate shares with others of its kind. */
  function broadChangeFor(candidate: Candidate): ReadOptions {
    const { layout, judge, item, divider } = candidate.roles;
    const isOnlyWeighted = weighted.length === 1 && candidate === weighted[0];
    // No later question would offer these missing marks or these weights again.
    if (candidate.change?.na || isOnlyWeighted) return changeFor(table, candidate, best);
    // Readings of different layouts are told apart by the layout first.
    if (!areAllLong) return { layout };
    // A divider is the column that splits the table into parts. Only the exact change names a part.
    if (divider !== best.roles.divider) return changeFor(table, candidate, best);
    return { judge: referencesTo(table, judge), item: referencesTo(table, item) };
  }
  const groups = groupsBy(rivals, (rival) => JSON.stringify(broadChangeFor(rival)));
  const broad = [...groups.values()].map(([first, ...others]) =>
    others.length > 0 ? broadChangeFor(first) : changeFor(table, first, best),
  );
  // Any room that is left goes to the long readings in which most judges meet most items.
  const coverageOf = ({ longKeys }: Candidate): number => longKeys?.coverage ?? 0;
  const fullest = rivals.toSorted((a, b) => coverageOf(b) - coverageOf(a));
  return [exact[0], ...broad, ...fullest.map((rival) => changeFor(table, rival, best))];
}
