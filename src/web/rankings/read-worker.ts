import { describeReading, readRankings } from '../../reading/index.js';
import type { Input, ReadRankings } from '../../reading/types.js';
import { ranksOf } from '../../statistics/panels/ranks.js';
import { juryOf } from './jury.js';
import { namingControls } from './options.js';
import type { Source } from './question.js';
import type { Read, Reply, Request } from './read.js';

async function inputOf({ name, content }: Source): Promise<Input> {
  if (typeof content === 'string') return { name, content };
  const bytes = await content.arrayBuffer().catch(() => {
    throw new Error(`“${name}” cannot be opened. If it has changed or moved, choose it again.`);
  });
  return { name, content: new Uint8Array(bytes) };
}

/** The reading in the first layout that fits, or else why the first does not. */
async function firstThatFits(
  inputs: Input[],
  request: Request,
  wanted: 'two' | 'any',
): Promise<ReadRankings> {
  const { options, layouts } = request;
  if (layouts.length === 0) return readRankings(inputs, options, wanted);
  const errors = [];
  for (const layout of layouts) {
    try {
      return await readRankings(inputs, { ...options, layout }, wanted);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

async function answer(request: Request): Promise<Read> {
  const inputs = await Promise.all(request.sources.map(inputOf));
  // Two judges are evidence for the layout, so what can be read as two is.
  const pair = await firstThatFits(inputs, request, 'two').catch(() => undefined);
  const { reading, data } = pair ?? (await firstThatFits(inputs, request, 'any'));
  const isPair = data.judges.length === 2 && data.weights.every((weight) => weight === 1);
  const description = describeReading({
    ...reading,
    notes: reading.notes.map(namingControls),
    skipped: reading.skipped.map(({ where, what }) => ({ where, what: namingControls(what) })),
  });
  return {
    reading,
    description,
    ranks: ranksOf(data),
    isPair,
    jury: isPair ? undefined : juryOf(data),
  };
}

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  answer(data).then(
    (read) => reply({ read }),
    (error: Error) => reply({ problem: namingControls(error.message) }),
  );
});
