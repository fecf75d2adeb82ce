// The web worker that runs the parser (a `Reader` of src/reading/) on the texts or files in the
// form's two boxes. It replies with the rankings, or with the parser's question about an ambiguous
// input. Each possible answer comes with a preview, which is a corner of the table of ranks that it
// would give. read.ts starts it, and defines the messages.
import { DisarrayError } from '../../errors.js';
import { describeReading, inspect, readerOf, type Reader } from '../../reading/index.js';
import type { Choice, Input, Inspection, ReadOptions, ReadRankings } from '../../reading/types.js';
import { ranksOf, ranksOfJudge } from '../../statistics/panels/ranks.js';
import type { BoxContent } from './form-values.js';
import { toPanelVariables } from './panel-variables.js';
import type {
  Preview,
  PreviewedChoice,
  ReaderQuestion,
  ReadOutcome,
  ReadPanel,
  ReadReply,
  ReadRequest,
} from './read.js';
import { describeAsControls } from './reading-options.js';

/** The size of a preview, which has to fit below the button of its choice. */
const PREVIEW_SIZE = { items: 4, judges: 3 };

/** Each preview reads the whole input again, so only the first choices get one. */
const MAX_PREVIEWS = 12;

/** More buttons would be of no use. A later part can be typed in the reading options. */
const MAX_OFFERED_PARTS = 100;

/** The rankings, or the parser's refusal. */
type ReadAttempt = ReadRankings | DisarrayError;

async function loadInput({ name, content }: BoxContent): Promise<Input> {
  if (typeof content === 'string') return { name, content };
  const bytes = await content.arrayBuffer().catch(() => {
    throw new Error(`“${name}” cannot be opened. If it has changed or moved, choose it again.`);
  });
  return { name, content: new Uint8Array(bytes) };
}

function tryToRead(reader: Reader, options: ReadOptions): ReadAttempt {
  try {
    return reader(options);
  } catch (error) {
    if (error instanceof DisarrayError) return error;
    throw error;
  }
}

function succeeded(attempt: ReadAttempt): attempt is ReadRankings {
  return 'data' in attempt;
}

/** Tabulates the first judges' ranks of the items that the first judge puts at the top. */
function makePreview({ data }: ReadRankings): Preview {
  const ranks = ranksOf(data);
  const judges = ranks.judges.slice(0, PREVIEW_SIZE.judges);
  const doubledRanks = judges.map((_, judge) => ranksOfJudge(ranks, judge));
  const [ofFirstJudge] = doubledRanks;
  // An item that a judge did not see has the rank 0, and goes last.
  const keyOf = (item: number): number =>
    ofFirstJudge[item] > 0 ? ofFirstJudge[item] : Number.MAX_SAFE_INTEGER;
  const bestFirst = [...ranks.items.keys()].sort((a, b) => keyOf(a) - keyOf(b));
  const rows = bestFirst.slice(0, PREVIEW_SIZE.items).map((item) => {
    const cells = doubledRanks.map((doubled) =>
      doubled[item] > 0 ? String(doubled[item] / 2) : '–',
    );
    return [ranks.items[item], ...cells];
  });
  return { headings: ['Item', ...judges], rows };
}

function tryChoice(reader: Reader, { options }: Choice): ReadAttempt {
  // The rule for missing items may still be open, and must not stand in the way of a preview.
  return tryToRead(reader, { missing: 'TIED_LAST', ...options });
}

function addPreviews(reader: Reader, choices: readonly Choice[]): PreviewedChoice[] {
  return choices.map((choice, index) => {
    if (index >= MAX_PREVIEWS) return choice;
    const attempt = tryChoice(reader, choice);
    if (succeeded(attempt)) return { ...choice, preview: makePreview(attempt) };
    return { ...choice, leadsToQuestion: true };
  });
}

/**
 * A part is one of several separate sets of rankings, such as a question of a survey. The parser
 * offers only the parts that it has tried, and of a large input it tries few. This gives a choice
 * for each part after those, whose names come with the reading of any one part.
 */
function untriedParts(reader: Reader, choices: readonly Choice[]): Choice[] {
  const last = choices.findLast(({ options }) => options.part !== undefined);
  if (last?.options.part === undefined) return [];
  const attempt = tryChoice(reader, last);
  if (!succeeded(attempt)) return [];
  const { parts } = attempt.reading;
  return parts
    .slice(parts.indexOf(last.options.part) + 1, MAX_OFFERED_PARTS)
    .map((part) => ({ description: part, options: { ...last.options, part } }));
}

function toReaderQuestion(
  reader: Reader,
  question: string,
  choices: readonly Choice[],
): ReaderQuestion {
  const openOption = (['part', 'sheet'] as const).find((name) => {
    const values = choices.flatMap(({ options }) => options[name] ?? []);
    return new Set(values).size > 1;
  });
  const further = openOption === 'part' ? untriedParts(reader, choices) : [];
  return { question, choices: addPreviews(reader, [...choices, ...further]), openOption };
}

/** One attempt, and all that is needed to make further ones in the same way. */
interface Trial {
  readonly attempt: ReadAttempt;
  readonly reader: Reader;
  readonly wanted: 'two' | 'any';
  readonly options: ReadOptions;
}

function tryEach(
  inputs: Input[],
  wanted: Trial['wanted'],
  candidates: readonly ReadOptions[],
): Trial[] {
  const reader = readerOf(inputs, wanted, describeAsControls);
  return candidates.map((options) => {
    return { attempt: tryToRead(reader, options), reader, wanted, options };
  });
}

/**
 * Tries each set of options, and gives the first success or else the first refusal. A layout that
 * gives exactly two judges is likely to be the right one, so the input is first read as two judges,
 * and as any number only if that fails.
 */
function readFirstThatWorks(inputs: Input[], candidates: readonly ReadOptions[]): Trial {
  const isSuccess = ({ attempt }: Trial): boolean => succeeded(attempt);
  const asPair = tryEach(inputs, 'two', candidates).find(isSuccess);
  if (asPair) return asPair;

  const trials = tryEach(inputs, 'any', candidates);
  return trials.find(isSuccess) ?? trials[0];
}

function toReadPanel({ reading, data }: ReadRankings): ReadPanel {
  const isPair = data.judges.length === 2 && data.weights.every((weight) => weight === 1);
  const variables = isPair ? undefined : toPanelVariables(data);
  const description = describeReading(reading);
  return { reading, description, ranks: ranksOf(data), isPair, variables };
}

function toPanelOrQuestion({ attempt, reader }: Trial): ReadPanel | ReaderQuestion {
  if (!succeeded(attempt)) {
    return toReaderQuestion(reader, attempt.question ?? attempt.message, attempt.choices ?? []);
  }

  // A "doubt" is a guess that the parser had to make. The command line prints doubts as warnings
  // beside the result, but the page can ask the user first.
  const { reading } = attempt;
  const doubt = reading.doubts.at(0);
  if (!doubt) return toReadPanel(attempt);
  // The meaning of the weights changes no rank, so that question does not hold up the result.
  const meanings = new Set(doubt.choices.flatMap(({ options }) => options.weightsAre ?? []));
  if (meanings.size > 1) return { ...toReadPanel(attempt), warning: doubt };
  return { ...toReaderQuestion(reader, doubt.question, doubt.choices), reading };
}

/** The grid of the input. It is empty if the input is refused before its cells are known. */
function inspectTrial(inputs: Input[], { wanted, options }: Trial): Inspection {
  try {
    return inspect(inputs, wanted, options, describeAsControls);
  } catch (error) {
    if (!(error instanceof DisarrayError)) throw error;
    return { tables: [], rule: null, options, reading: null, refusal: null };
  }
}

async function read({ contents, options, layouts }: ReadRequest): Promise<ReadOutcome> {
  const inputs = await Promise.all(contents.map(loadInput));
  const candidates =
    layouts.length > 0 ? layouts.map((layout) => ({ ...options, layout })) : [options];
  const trial = readFirstThatWorks(inputs, candidates);
  return { ...toPanelOrQuestion(trial), inspection: inspectTrial(inputs, trial) };
}

function reply(message: ReadReply): void {
  postMessage(message);
}

addEventListener('message', ({ data }: MessageEvent<ReadRequest>) => {
  read(data).then(
    (outcome) => reply({ outcome }),
    (error: Error) => reply({ errorMessage: error.message }),
  );
});
