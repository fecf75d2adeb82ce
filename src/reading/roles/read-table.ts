// From a table to its lists: chooses a part and the roles, applies them, and says what stays open.
import { quote } from '../../errors.js';
import type { Cells, Grid } from '../grid.js';
import { withJudges } from '../judges.js';
import type { Listed, Wanted } from '../listed.js';
import { findName, isPosition, type Names } from '../names.js';
import {
  inapplicable,
  MAX_CHOICES,
  Unclear,
  unclearOf,
  type Phrase,
  type Question,
} from '../questions.js';
import { filledOf, without } from '../table/columns.js';
import { statesNames, statesRoles } from '../table/stated.js';
import { findColumn, requireColumn, type Table } from '../table/table.js';
import type { ReadOptions } from '../types.js';
import { applyRoles } from './apply.js';
import { describeRivalry, findCandidates } from './choose.js';
import { chosenJudges, withChosenColumns } from './columns-option.js';
import { doubtsOnColumns, doubtsOnCounts, doubtsOnHeader, doubtsOnItems } from './doubts.js';
import { GRADE, type Candidate } from './evidence.js';
import { notesOn, notesOnFilters, skippedBy } from './notes.js';
import { findDecimal } from './numbers.js';
import { changesFor } from './offers.js';
import { describeOtherData } from './other-data.js';
import { chooseQuestion, chooseRows, hasPart, type Part } from './parts.js';
import { isByColumn, isOrderings, type Roles } from './roles.js';
import { CUSTOM, decidingRule, UNCONTESTED, type Reason } from './rules.js';

/** How far reading a table has come. It is filled in step by step, so a refusal leaves it. */
export interface TableProgress {
  table?: Table;
  roles?: Roles;
  reason?: Reason;
  /** The name of the part, once one is chosen. */
  part?: string;
  /** The judges that the option `columns` keeps, each with its position from 1. */
  judges?: { name: string; position: number }[];
}

/** One reading of one table. */
export interface TableRequest {
  readonly grid: Grid<Cells>;
  readonly table: Table;
  /** The user's options, and those that the format implies. */
  readonly options: ReadOptions;
  /** The user's options alone. */
  readonly given: ReadOptions;
  readonly wanted: Wanted;
  /** Whether the format has stated every role. */
  readonly isFixed: boolean;
  readonly progress: TableProgress;
}

/** Candidates further down the order are too unlikely to be worth trying as choices. */
const MAX_CANDIDATES = 10;

/** Gives the value of `columns` that keeps the chosen columns and only some judges. */
function columnsForJudges(
  table: Table,
  all: Names,
  kept: Names,
  options: ReadOptions,
): (judges: Names) => Names {
  // Beside stated roles, a number or a heading would be taken for a column.
  const isAmbiguous = (name: string): boolean =>
    statesRoles(options) && (isPosition(name) || findColumn(table, name) !== undefined);
  return (judges: Names): Names => [
    ...kept,
    ...judges.map((name) => (isAmbiguous(name) ? `judge ${all.indexOf(name) + 1}` : name)),
  ];
}

function requireUsable({ layout, values, item }: Roles, options: ReadOptions): void {
  if (values.length === 0 && item.length === 0) {
    throw inapplicable('layout', `no column has ${isOrderings(layout) ? 'names' : 'numbers'}`);
  }
  if (typeof options.weights === 'string' && isByColumn(layout)) {
    throw inapplicable('weights', 'the judges are columns, which take a list such as 1,2,1');
  }
}

/** What some roles give, and what they take for granted about the items. */
function listBy(request: TableRequest, within: Part, proposed: Roles): Listed {
  const { grid, options, progress } = request;
  const roles = withChosenColumns(within.table, proposed, options);
  const { layout, values, weight, divider } = roles;
  progress.roles = roles;
  requireUsable(roles, options);
  const { table, part, parts } = divider ? chooseRows(within.table, divider, options.part) : within;
  if (options.part !== undefined && !parts) {
    throw inapplicable('part', 'the input has one set of rankings');
  }
  progress.table = table;
  progress.part = part;

  const hasScores = !isOrderings(layout) && values.length > 0;
  const numeric = [...(hasScores ? values : []), ...(weight ? [weight] : [])];
  const decimal = options.decimal ?? findDecimal(table, numeric);
  const scored = applyRoles(table, roles, options, { format: grid.format, decimal });

  const chosen = chosenJudges(within.table, proposed, options);
  const stray = chosen.find((name) => findName(scored.judges, name) === undefined);
  // Beside a stated judge or item, an unknown name is most likely a misspelled column.
  if (stray !== undefined && statesNames(request.given)) requireColumn(table, 'columns', stray);
  const chosenColumns = (options.columns ?? []).filter((name) => !chosen.includes(name));
  const keptColumns = isByColumn(layout) || request.isFixed ? [] : chosenColumns;

  const listed: Listed = {
    format: grid.format,
    scored: { ...scored, weightHeading: weight?.heading },
    found: { layout, header: table.header, decimal, part },
    skipped: request.isFixed ? [] : skippedBy(table, roles),
    notes: [
      ...(parts && parts.length > 1
        ? [`This is the part ${quote(part!)}, of ${parts.length}.`]
        : []),
      ...notesOnFilters(within.table),
      ...notesOn(roles, scored, decimal),
      ...(grid.notes ?? []),
    ],
    doubts: [
      ...doubtsOnItems(table, roles, scored.items, options),
      ...doubtsOnCounts(table, roles, options),
    ],
    hasScores,
    parts,
    valueColumn: layout === 'long' ? values.at(0)?.name : undefined,
    columnsForJudges: isByColumn(layout)
      ? undefined
      : columnsForJudges(table, scored.judges, keptColumns, options),
  };
  const kept = withJudges(listed, chosen);
  progress.judges = chosen.map((reference, at) => ({
    name: kept.scored.judges[at],
    position: findName(scored.judges, reference)! + 1,
  }));
  return kept;
}

/** Reads a format that fixes the roles. Its first column without a role gives the parts. */
function readFixed(request: TableRequest): Listed {
  const { table, options, progress } = request;
  const values = [requireColumn(table, 'columns', options.columns![0])];
  const divider = without(filledOf(table.columns), values).find(({ index }) => index === 0);
  const { weights } = options;
  const weight = typeof weights === 'string' ? requireColumn(table, 'weights', weights) : undefined;
  const { judge, item } = table;
  progress.reason = UNCONTESTED.format;
  return listBy(
    request,
    { table, doubts: [] },
    { layout: 'long', judge, item, values, weight, divider },
  );
}

/** The rivals that the rules have not beaten clearly enough to pass over in silence. */
function openRivals(
  best: Candidate,
  rivals: Candidate[],
  listed: Listed,
  wanted: Wanted,
): Candidate[] {
  const { evidence, roles } = best;
  const { items, judges, scores } = listed.scored;
  const areHeadedNames =
    evidence.hasPlaceHeadings && roles.values.some(({ kind }) => kind !== 'numbers');
  if (evidence.grade < GRADE.rankings && !areHeadedNames) return rivals;
  const isFrail = listed.doubts.length > 0 || (roles.places !== undefined && scores.includes(NaN));
  // Ballots in rows repeat their names down each column. Long columns without a repeat are lists.
  const areLongLists = wanted !== 'any' || items.length > 2 * judges.length;
  if (listed.doubts.length === 0 && roles.layout === 'orderings-in-columns' && areLongLists) {
    return [];
  }
  return rivals.filter((rival) => {
    if (isFrail) return rival.evidence.grade === GRADE.rankings;
    return (decidingRule(evidence, rival.evidence) ?? CUSTOM) === CUSTOM;
  });
}

/** Whether a rival is worth offering where the best candidate has failed. */
function mayMend(rival: Candidate, best: Candidate, hasOwnRemedy: boolean): boolean {
  if (rival.roles.layout === 'long' || best.roles.layout === 'long') return true;
  const { grade } = rival.evidence;
  return hasOwnRemedy ? grade > best.evidence.grade : grade >= best.evidence.grade;
}

/** Takes the best candidate, and refuses if there is none that may be taken unasked. */
function chooseCandidate(request: TableRequest, within: Part, fitting: Candidate[]): Candidate[] {
  const { options, given, wanted, progress } = request;
  const { table } = within;
  const hasNamedPart = ({ roles: { divider } }: Candidate): boolean =>
    divider !== undefined && options.part !== undefined && hasPart(table, divider, options.part);
  const named = fitting.filter(hasNamedPart);
  const candidates = (named.length > 0 ? named : fitting).slice(0, MAX_CANDIDATES);
  const best = candidates.at(0);
  const rival = candidates.at(1);
  const changes = (): ReadOptions[] => [
    ...changesFor(table, candidates),
    ...within.doubts.flatMap((doubt) => doubt.changes.slice(1)),
  ];
  if (!best || (!best.evidence.isPlausible && named.length === 0)) {
    throw new Unclear('No rankings were found.', changes());
  }

  const hasSaidRankings =
    statesNames(given) ||
    (given.layout ?? given.missing ?? given.columns ?? within.layout) !== undefined;
  const otherData = hasSaidRankings ? undefined : describeOtherData(table, best);
  if (otherData !== undefined) {
    throw new Unclear(
      otherData,
      best.evidence.grade === GRADE.rankings ? changes().slice(0, 1) : [],
    );
  }

  const rule = rival && decidingRule(best.evidence, rival.evidence);
  if (rival && !rule) {
    const fact = describeRivalry(table, best, rival);
    const phrase: Phrase =
      wanted === 'two'
        ? (say) => `${fact} Two of them are then named with ${say('columns')}.`
        : fact;
    throw new Unclear(phrase, changes());
  }
  const isStated = statesNames(given) || given.layout !== undefined;
  progress.reason = rule ?? (isStated ? UNCONTESTED.stated : UNCONTESTED.only);
  return candidates;
}

/** Reads the lists of one table. */
export function readTable(request: TableRequest): Listed {
  const { options, given, wanted, progress } = request;
  progress.table = request.table;
  if (request.isFixed) return readFixed(request);

  const forWhole = findCandidates(request.table, options, wanted);
  const within = chooseQuestion(request.table, forWhole.at(0), options);
  const { table, layout } = within;
  const fitting = layout ? findCandidates(table, { layout, ...options }, wanted) : forWhole;
  const [best, ...rivals] = chooseCandidate(request, within, fitting);

  let listed: Listed;
  try {
    listed = listBy(request, within, best.roles);
  } catch (error) {
    const { phrase, changes, code } = unclearOf(error);
    const mending = rivals.filter((rival) => mayMend(rival, best, changes.length > 0));
    const others = changesFor(table, [best, ...mending]).slice(1);
    // Half of the choices are kept for other readings, since the fault may lie in this one. Having
    // several parts is no fault, and leaves room for only one other reading.
    const asksForPart = changes.at(0)?.part !== undefined;
    const ownChoices = asksForPart ? MAX_CHOICES - 1 : MAX_CHOICES / 2;
    throw new Unclear(phrase, changes.toSpliced(ownChoices, 0, ...others), code);
  }

  const onColumns = options.columns ? [] : doubtsOnColumns(table, best);
  const doubts: Question[] = [...within.doubts, ...onColumns, ...listed.doubts];
  const isLayoutImplied = options.layout !== undefined && request.grid.implied.layout !== undefined;
  const open = isLayoutImplied ? [] : openRivals(best, rivals, { ...listed, doubts }, wanted);
  // Whether the first row is data comes first, since it bears on every other question.
  const onHeader = doubtsOnHeader(table, best.roles, options);
  if (open.length === 0 || onHeader.length > 0) {
    return { ...listed, doubts: [...onHeader, ...doubts] };
  }

  // The customary reading needs only a note if the user has gone through the columns, or has said
  // how the scores run while a heading says where the items are.
  const hasSkipped = given.skip !== undefined;
  const isAnnounced = given.highestFirst !== undefined && best.evidence.followsHeadings;
  const isCustomEnough =
    (hasSkipped || isAnnounced) && best.isCustomary && open.every(isOtherWayRound);
  if (isCustomEnough && best.roles.layout === 'judges-in-columns') {
    const note: Phrase = (say) =>
      `Each column was taken as a judge. If each row is one, give ${say({ layout: 'judges-in-rows' })}.`;
    return { ...listed, doubts, notes: [...listed.notes, note] };
  }
  const onRivals = {
    phrase: describeRivalry(table, best, open[0]),
    changes: changesFor(table, [best, ...open]),
  };
  return { ...listed, doubts: [onRivals, ...doubts] };
}

/** Whether a rival only takes the same scores by rows. */
function isOtherWayRound({ roles, evidence }: Candidate): boolean {
  return roles.layout === 'judges-in-rows' && evidence.grade === GRADE.scores;
}
