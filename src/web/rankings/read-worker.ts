import { DisarrayError } from '../../errors.js';
import { describeReading, readerOf, type Reader } from '../../reading/index.js';
import type { Choice, Input, ReadOptions, ReadRankings } from '../../reading/types.js';
import { ranksOf, ranksOfJudge } from '../../statistics/panels/ranks.js';
import { juryOf } from './jury.js';
import { controlsFor } from './options.js';
import type { Source } from './question.js';
import type { Asking, Offer, Read, Reply, Request } from './read.js';

async function inputOf({ name, content }: Source): Promise<Input> {
  if (typeof content === 'string') return { name, content };
  const bytes = await content.arrayBuffer().catch(() => {
    throw new Error(`“${name}” cannot be opened. If it has changed or moved, choose it again.`);
  });
  return { name, content: new Uint8Array(bytes) };
}

const PREVIEW = { items: 4, judges: 3, offers: 12 };

function outcomeOf(read: Reader, options: ReadOptions): ReadRankings | DisarrayError {
  try {
    return read(options);
  } catch (error) {
    if (error instanceof DisarrayError) return error;
    throw error;
  }
}

const isRead = (outcome: ReadRankings | Error): outcome is ReadRankings => 'data' in outcome;

/** The first judges' ranks of the first judge's best items. */
function previewOf({ data }: ReadRankings): string[][] {
  const ranks = ranksOf(data);
  const judges = ranks.judges.slice(0, PREVIEW.judges);
  const lists = judges.map((_, j) => ranksOfJudge(ranks, j));
  const best = [...ranks.items.keys()].sort((a, b) => lists[0][a] - lists[0][b]);
  const rowOf = (i: number): string[] => [ranks.items[i], ...lists.map((own) => `${own[i] / 2}`)];
  return [['Item', ...judges], ...best.slice(0, PREVIEW.items).map(rowOf)];
}

/** Where the rule for missing items is still open, a preview ties them last. */
function offersOf(read: Reader, choices: readonly Choice[]): Offer[] {
  return choices.map((choice, at) => {
    const outcome =
      at < PREVIEW.offers && outcomeOf(read, { missing: 'TIED_LAST', ...choice.options });
    return outcome && isRead(outcome) ? { ...choice, preview: previewOf(outcome) } : choice;
  });
}

async function answer({ sources, options, layouts }: Request): Promise<Read | Asking> {
  const inputs = await Promise.all(sources.map(inputOf));
  const tries = layouts.length > 0 ? layouts.map((layout) => ({ ...options, layout })) : [options];
  const [two, any] = (['two', 'any'] as const).map((wanted) =>
    readerOf(inputs, wanted, controlsFor),
  );
  // Two judges are evidence for the layout, so what can be read as two is.
  const pair = tries.map((one) => outcomeOf(two, one)).find(isRead);
  const outcomes = pair ? [pair] : tries.map((one) => outcomeOf(any, one));
  const outcome = outcomes.find(isRead) ?? outcomes[0];
  if (!isRead(outcome)) {
    const { message, question = message, choices } = outcome;
    if (!choices) throw new Error(question);
    return { question, offers: offersOf(any, choices) };
  }
  const { reading, data } = outcome;
  const [doubt] = reading.doubts;
  if (doubt)
    return { question: doubt.question, offers: offersOf(pair ? two : any, doubt.choices), reading };
  const isPair = data.judges.length === 2 && data.weights.every((weight) => weight === 1);
  const [description, jury] = [describeReading(reading), isPair ? undefined : juryOf(data)];
  return { reading, description, ranks: ranksOf(data), isPair, jury };
}

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  answer(data).then(
    (read) => reply({ read }),
    (error: Error) => reply({ problem: error.message }),
  );
});
