import { badInput, requireOneOf } from '../errors.js';
import { missingRules } from '../statistics/panels/data.js';
import { openInput } from './formats/index.js';
import { explainGaps } from './gaps.js';
import { orient, weightsFor } from './judges.js';
import { readPart, type Part } from './part.js';
import { beginsWithHeading, joinParts, naming, readList } from './several.js';
import { layouts, type Input, type ReadOptions, type ReadRankings } from './types.js';
import { inapplicable, someNames } from './wording.js';
import { ID, ITEM, JUDGE, NAME, RANK } from './words.js';

export { describeReading } from './describe.js';

function requireBody({ formats, found, scored: { items, judges } }: Part): void {
  const isHeading = [ITEM, JUDGE, NAME, ID, RANK, /^timestamp$/i].some((word) =>
    word.test(items[0]),
  );
  const isOneRow = found.layout === 'orderings-in-rows' && !found.header && judges.length === 1;
  if (isHeading && (isOneRow || formats[0].startsWith('a list on one line')))
    throw badInput(
      `There is a header (${someNames(items)}), but nothing below it. If that line is an ordering, give --header no.`,
    );
}

async function readInputs(
  inputs: readonly Input[],
  options: ReadOptions,
  wanted: 'two' | 'any',
): Promise<Part> {
  if (inputs.length === 0) throw badInput('There is no input to read.');
  if (inputs.length === 1) {
    const part = readPart(await openInput(inputs[0], options), options, wanted);
    if (options.header !== false) requireBody(part);
    return part;
  }
  if (typeof options.weights === 'string')
    throw inapplicable('--weights NAME', 'each input is one judge');
  const listOf = (at: number, header: ReadOptions['header']): Promise<Part> =>
    naming(inputs[at].name, async () =>
      readList(await openInput(inputs[at], options), { ...options, header }, at, inputs.length),
    );
  const lists: Part[] = [];
  for (const at of inputs.keys()) lists.push(await listOf(at, options.header));
  const parts = [];
  for (const [at, list] of lists.entries())
    parts.push(
      options.header === undefined && beginsWithHeading(list, lists)
        ? await listOf(at, true)
        : list,
    );
  const part = joinParts(
    parts,
    inputs.map(({ name }) => name),
    options,
  );
  if (options.decimal && !part.hasScores)
    throw inapplicable('--decimal', 'orderings have no numbers');
  return part;
}

function requireTwo(judges: readonly string[], weights: Float64Array, options: ReadOptions): void {
  if (judges.length === 1)
    throw badInput(
      `That is one list, ${someNames(judges)}, and a comparison needs two. Give a second input, or choose two judges with --columns.`,
    );
  if (judges.length > 2)
    throw badInput(
      `A comparison needs two judges, but there are ${judges.length}: ${someNames(judges, 12)}. Choose two by name or position, as in --columns A,B.`,
    );
  if (options.weights) throw inapplicable('--weights', 'a comparison counts each judge once');
  if (!options.columns && weights.some((weight) => weight !== 1))
    throw badInput(
      `The two rankings count ${weights.join(' and ')} times. To compare them as two judges, give --weights none or --columns 1,2.`,
    );
}

/**
 * Reads one table, or one list from each of several inputs. That two judges are wanted is evidence
 * for the layout, and any other number of them is then an error.
 */
export async function readRankings(
  inputs: readonly Input[],
  options: ReadOptions = {},
  wanted: 'two' | 'any' = 'any',
): Promise<ReadRankings> {
  if (options.layout !== undefined) requireOneOf('--layout', options.layout, layouts);
  if (options.missing !== undefined) requireOneOf('--missing', options.missing, missingRules);
  if (options.decimal !== undefined) requireOneOf('--decimal', options.decimal, ['.', ',']);
  if (options.columns?.length === 0) throw badInput('--columns must give at least one column.');

  const { formats, scored, found, skipped, notes, hasScores } = await readInputs(
    inputs,
    options,
    wanted,
  );
  const { items, judges } = scored;
  for (const flag of ['--sheet', '--separator', '--encoding']) {
    const isUnused = ({ name }: Input): boolean =>
      notes.includes(`${flag} does not apply to ${name}.`);
    if (inputs.every(isUnused)) throw inapplicable(flag, `the input is ${formats[0]}`);
  }
  if (items.length === 0) throw badInput('The input has no items.');
  const settled = [...Object.entries(found), ...Object.entries(options)];
  const specification: ReadOptions = Object.fromEntries(
    settled.filter(([, value]) => value !== undefined),
  );
  const { missing } = specification;
  const weights = weightsFor(scored, specification.weights);
  if (wanted === 'two') {
    requireTwo(judges, weights, options);
    weights.fill(1);
  }
  if (options.highestFirst && !hasScores)
    throw inapplicable('--highest-first', 'an ordering has no scores, and begins with its best');
  const { scores, note } = orient(scored, specification.highestFirst);
  return {
    data: { items, judges, weights, scores, missing },
    reading: {
      formats,
      specification,
      judges,
      items,
      skipped,
      notes: [...(hasScores ? [note] : []), ...notes, ...explainGaps(scored, weights, missing)],
    },
  };
}
