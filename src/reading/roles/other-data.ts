// Recognises tables that hold no rankings: results of matches, and ratings in words.
import { quote } from '../../errors.js';
import { keyOf } from '../names.js';
import type { Columns } from '../table/columns.js';
import type { Table } from '../table/table.js';
import { PLACE, SIDE } from '../words.js';
import { GRADE, type Candidate } from './evidence.js';
import { isOrderings } from './roles.js';
import { findSharingGroups, repeatShare, repeatShareBesidesMark } from './shared-names.js';

const WHAT_IS_READ =
  'Only rankings are read: for each judge an ordering, or a rank or score of each item.';
/** A match has two sides, and a third column may name the winner. */
const MAX_MATCH_COLUMNS = 3;
/** The winner repeats one of the sides in all rows but the draws. */
const MIN_WINNER_SHARE = 0.7;
/** A scale in words has at most this many steps, and they repeat in at least half of the rows. */
const SCALE = { maxSteps: 8, minRows: 4, minRepeatShare: 0.5 };

/** How many names some columns have, counted only as far as the checks below need. */
function countNames(columns: Columns): number {
  return new Set(columns.flatMap(({ distinct }) => distinct.slice(0, SCALE.maxSteps + 1))).size;
}

function isPairwise(table: Table, { roles, evidence }: Candidate, group: Columns): boolean {
  const { layout, values, item } = roles;
  const isMatrix =
    item.length > 0 &&
    values.length === item[0].entries.length &&
    values.every(({ heading }, at) => keyOf(heading) === item[0].entries[at]);
  // A square table with the same names on both sides holds matches, unless its numbers are
  // rankings.
  if (isMatrix) return evidence.grade < GRADE.rankings && table.rows.length > 2;

  if (group.length > MAX_MATCH_COLUMNS || countNames(group) <= 2) return false;
  const sides = group.slice(0, 2);
  const areSides = sides.every((side) => side.hasRepeats && !PLACE.test(side.heading));
  // A side recurs down its column, but no row may have the same name on both sides.
  if (!areSides || repeatShare(sides) > 0) return false;
  if (group.length > 2 && repeatShare(group) <= MIN_WINNER_SHARE) return false;
  return (
    isOrderings(layout) || table.columns.filter(({ heading }) => SIDE.test(heading)).length > 1
  );
}

/** Says what the table seems to be, if that is not rankings. */
export function describeOtherData(table: Table, best: Candidate): string | undefined {
  const { layout, values } = best.roles;
  const [group = []] = findSharingGroups(table.columns);
  if (isPairwise(table, best, group)) {
    return `This seems to be pairwise data, such as matches or comparisons of two items. ${WHAT_IS_READ}`;
  }
  const isScale =
    isOrderings(layout) &&
    table.rows.length >= SCALE.minRows &&
    countNames(group) <= SCALE.maxSteps &&
    values.some((column) => column.hasRepeats) &&
    repeatShareBesidesMark(values) >= SCALE.minRepeatShare;
  if (!isScale) return undefined;
  const example = values.find(({ distinct }) => distinct.length > 0)!.distinct[0];
  return `These seem to be ratings in words, such as ${quote(example)}. Replace each by its number. ${WHAT_IS_READ}`;
}
