// Reads a TREC run: the documents that a search engine found for each topic, in lines such as
// "301 Q0 FT911-3 1 9.5 bm25". As in trec_eval, the score decides the order whatever the rank says,
// the second field and any after the sixth are ignored, and "#" begins a comment.
import { badInput, quote } from '../../errors.js';
import { isNumeric } from '../cells.js';
import type { Grid, Row } from '../grid.js';
import type { ReadOptions, Skipped } from '../types.js';
import { wordsOf } from './separated/fields.js';
import {
  areEqual,
  eachLine,
  headOf,
  linesOf,
  MAX_SKIPPED,
  SAMPLE_ROWS,
  skippedLine,
  type Line,
  type Source,
} from './source.js';

/** The fields of one line. */
type Entry = readonly string[];

/** The position of each field. The tag names the run, which is the judge. */
const FIELD = { topic: 0, iteration: 1, document: 2, rank: 3, score: 4, tag: 5 };
const FIELD_COUNT = 6;

/** Matches a score such as "9.5" or "-1.2e-3". */
const SCORE = /^[-+.\de]+$/i;

/** Matches the name of a file that says that it is a run, such as "bm25.run" or "bm25.trec.gz". */
const RUN_FILE_NAME = /\.(run|trec)(\.gz)?$/i;

/** Fewer lines than this can look like a run by chance. */
const MIN_ENTRIES = 3;

/** A table of nothing but numbers is more likely to hold ratings, so it takes more lines. */
const MIN_NUMERIC_ENTRIES = 10;

const startsWithHash = ({ text }: Line): boolean => text.trimStart().startsWith('#');

function isEntry(entry: Entry): boolean {
  if (entry.length < FIELD_COUNT) return false;
  return SCORE.test(entry[FIELD.score]) || isNumeric(entry[FIELD.score]);
}

/** Whether a line has the customary "Q0", or else "0", a whole rank, and a word as its tag. */
function isCustomary(entry: Entry): boolean {
  if (entry[FIELD.iteration].toUpperCase() === 'Q0') return true;
  if (entry[FIELD.iteration] !== '0' || entry.length > FIELD_COUNT) return false;
  const hasNumbers = /^\d+$/.test(entry[FIELD.rank]) && SCORE.test(entry[FIELD.score]);
  return hasNumbers && /[a-z]/i.test(entry[FIELD.tag]);
}

/** Whether `entry` can be the next hit after `previous`, for the same topic. */
function isNextHit(previous: Entry, entry: Entry): boolean {
  const rankStep = Number(entry[FIELD.rank]) - Number(previous[FIELD.rank]);
  const isUnranked = rankStep === 0 && Number(entry[FIELD.rank]) === 0;
  return (
    (rankStep === 1 || isUnranked) &&
    entry[FIELD.document] !== previous[FIELD.document] &&
    Number(entry[FIELD.score]) <= Number(previous[FIELD.score])
  );
}

/**
 * Whether lines behave as a run does, which an ordinary table of six columns does not. The second
 * field and the tag never change, and within a topic the ranks count up while the scores fall.
 */
function behaveLikeRun(entries: readonly Entry[]): boolean {
  const areAllNumbers = entries.every((entry) => entry.every(isNumeric));
  if (entries.length < (areAllNumbers ? MIN_NUMERIC_ENTRIES : MIN_ENTRIES)) return false;
  const isConstant = (field: number): boolean => areEqual(entries.map((entry) => entry[field]));
  if (!isConstant(FIELD.iteration) || !isConstant(FIELD.tag)) return false;

  let nextHits = 0;
  for (let at = 1; at < entries.length; at++) {
    if (entries[at][FIELD.topic] !== entries[at - 1][FIELD.topic]) continue;
    if (!isNextHit(entries[at - 1], entries[at])) return false;
    nextHits++;
  }
  // In a table whose first column names its rows, no line would continue a topic.
  return 2 * nextHits >= entries.length;
}

/** States the role of every column but the topic, which divides the run into parts. */
function rolesOf(width: number): ReadOptions {
  const ignored = [FIELD.iteration, FIELD.rank];
  for (let field = FIELD_COUNT; field < width; field++) ignored.push(field);
  return {
    layout: 'long',
    header: false,
    columns: [FIELD.tag, FIELD.document, FIELD.score].map((field) => String(field + 1)),
    highestFirst: true,
    skip: ignored.map((field) => `column ${field + 1}`),
  };
}

/** Gives every row the same width, although only some lines may have further fields. */
function rowOf({ line, text }: Line, width: number): Row {
  const cells = wordsOf(text).slice(0, width);
  if (cells.length < FIELD_COUNT) {
    throw badInput(
      `Line ${line} must have the six fields of a TREC run (topic, Q0, document, rank, score ` +
        `and tag), but is ${quote(text)}.`,
    );
  }
  while (cells.length < width) cells.push('');
  return { line, cells };
}

/** Reads a TREC run, or returns undefined for any other text. */
export function readRun(source: Source, fileName: string): Grid | undefined {
  const sample = linesOf(headOf(source)).slice(0, SAMPLE_ROWS);
  // If every line begins with "#", that is how the topics are named.
  const hasComments = !sample.every(startsWithHash);
  const isComment = (line: Line): boolean => hasComments && startsWithHash(line);
  const entries = sample.filter((line) => !isComment(line)).map(({ text }) => wordsOf(text));
  if (entries.length === 0 || !entries.every(isEntry)) return undefined;
  const isNamedRun =
    RUN_FILE_NAME.test(fileName) && areEqual(entries.map((entry) => entry[FIELD.tag]));
  if (!isNamedRun && !entries.every(isCustomary) && !behaveLikeRun(entries)) return undefined;

  const width = Math.max(...entries.map((entry) => entry.length));
  // The comments are added while the rows are read.
  const skipped: Skipped[] = [];
  function* rows(): Generator<Row> {
    for (const line of eachLine(source)) {
      if (!isComment(line)) yield rowOf(line, width);
      else if (skipped.length < MAX_SKIPPED) skipped.push(skippedLine(line, 'comment'));
    }
  }
  return {
    format: { kind: 'trec', description: 'a TREC run' },
    rows: rows(),
    skipped,
    implied: rolesOf(width),
  };
}
