// Collects the proposals for a table, examines each, and puts them in order by the rules.
import { quote } from '../../errors.js';
import type { Wanted } from '../listed.js';
import { createCache, memoize } from '../memo.js';
import { counted, some } from '../questions.js';
import { ofKind, without } from '../table/columns.js';
import { statesNames } from '../table/stated.js';
import type { Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { examine, type Candidate } from './evidence.js';
import { proposeLong } from './propose-long.js';
import { namesOutweighNumbers, proposeOrderings } from './propose-orderings.js';
import { proposeScores } from './propose-scores.js';
import { proposeStated } from './propose-stated.js';
import { isByColumn, isByRow, isOrderings, type Proposal } from './roles.js';
import { compareEvidence } from './rules.js';

/** Beside orderings, fewer columns of numbers than this are too often rankings by chance. */
const MIN_RANKS_BESIDE_NAMES = 3;
/** Each part is read with the same few options: the user's own, and those of each choice. */
const REMEMBERED_OPTIONS = 16;

/** Where names outweigh the numbers, the numbers must be rankings of some length to count. */
function demote(proposal: Proposal): Proposal {
  const { layout, values } = proposal.roles;
  const isWeak = !isByRow(layout) || values.length < MIN_RANKS_BESIDE_NAMES;
  return { ...proposal, needsRankings: true, isFarFetched: proposal.isFarFetched || isWeak };
}

function propose(table: Table, options: ReadOptions, wanted: Wanted): Proposal[] {
  if (statesNames(options)) return proposeStated(table, options, wanted);
  const { layout, weights } = options;
  const proposals = proposeOrderings(table, options, wanted);
  if (!table.columns.some(({ isUnpacked }) => isUnpacked)) {
    const areNames = layout ? isOrderings(layout) : namesOutweighNumbers(table, wanted);
    const scores = proposeScores(table, options, wanted);
    proposals.unshift(...proposeLong(table, options), ...(areNames ? scores.map(demote) : scores));
  }
  return proposals.filter(({ roles }) => {
    if (layout) return roles.layout === layout;
    if (roles.layout === 'long') return true;
    return roles.values.length > 0 && !(typeof weights === 'string' && isByColumn(roles.layout));
  });
}

const cacheOf = memoize<Table, ReturnType<typeof createCache<Candidate[]>>>(() =>
  createCache(REMEMBERED_OPTIONS),
);

/** The readings that fit the options and the cells, with the best first. */
export function findCandidates(table: Table, options: ReadOptions, wanted: Wanted): Candidate[] {
  const { layout, columns, weights, na, repeats, part } = options;
  // Which part is read makes no difference yet, so all parts share the work.
  const key = { layout, columns, weights, na, repeats, hasPart: part !== undefined };
  const hasStatedWeight = typeof weights === 'string';
  return cacheOf(table)(key, () =>
    propose(table, options, wanted)
      .flatMap((proposal) => examine(table, { ...proposal, hasStatedWeight }, na))
      .sort((a, b) => compareEvidence(a.evidence, b.evidence)),
  );
}

/** A sentence that says why the best candidate is not the only one. */
export function describeRivalry(table: Table, best: Candidate, rival: Candidate): string {
  const { roles } = best;
  const other = rival.roles;
  const from = `from line ${table.cells.lineOf(table.rows[0])}`;
  const isSameLayout = roles.layout === other.layout;
  const areLong = isSameLayout && roles.layout === 'long';
  if (areLong && roles.judge[0] !== other.judge[0]) {
    return `The judges could be in ${quote(roles.judge[0].name)} or in ${quote(other.judge[0].name)}.`;
  }
  if (rival.change?.na) return `${rival.change.na.at(-1)} may mean "missing", and be no score.`;
  if (other.divider && !roles.divider) {
    return `${quote(other.divider.name)} may divide the table into parts.`;
  }
  if (areLong && roles.item[0] === other.item[0] && roles.values[0] !== other.values[0]) {
    return 'Several columns could hold the ranks or scores.';
  }
  const leftOut = without(ofKind(table.columns, 'numbers'), [...roles.values, ...roles.judge]);
  if (isSameLayout && isByRow(roles.layout) && leftOut.length > 0) {
    return `Each row ${from} is a ranking, but for ${some(leftOut.map(({ name }) => name))}.`;
  }
  if (isOrderings(roles.layout) && isOrderings(other.layout)) {
    return `Each row ${from} could be an ordering, and so could each column.`;
  }
  const byColumn = [roles, other].find(({ layout }) => layout === 'judges-in-columns');
  if (!byColumn || isSameLayout) return `The table ${from} could be read in several ways.`;
  return `The judges could be the ${counted(table.rows.length, 'row')} ${from} or the ${counted(byColumn.values.length, 'column')}.`;
}
