import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleMallows } from '../../dist/index.js';
import { command, scratch } from '../harness.js';
import { atMost, figure, withinB } from '../report.js';

const voters = (size) => sampleMallows({ n: 10, theta: 0.2 }, { size, seed: 1 }).members;
const orderOf = (ranks) => ranks.map((_, place) => ranks.indexOf(place + 1) + 1);
const items = Array.from({ length: 10 }, (_, i) => `item ${i + 1}`);

/** How to write rankings of ten items. */
const forms = {
  'a CSV of ranks': (rows) => [`judge,${items}`, ...rows.map((row, j) => `${j + 1},${row}`)],
  'a CSV of orderings': (rows) =>
    rows.map((row) =>
      orderOf(row)
        .map((i) => items[i - 1])
        .join(),
    ),
  PrefLib: (rows) => [
    ...items.map((item, i) => `# ALTERNATIVE NAME ${i + 1}: ${item}`),
    ...rows.map((row) => `1: ${orderOf(row)}`),
  ],
};

export function fileOfVoters(form, size) {
  const file = join(scratch, 'voters.txt');
  writeFileSync(file, forms[form](voters(size)).join('\n'));
  return file;
}

function timeGrowsLinearly() {
  for (const form of Object.keys(forms)) {
    const [few, many] = [30_000, 300_000].map((size) =>
      command(['compare', fileOfVoters(form, size), '--columns', '1,2']),
    );
    const figures = [few, many].map(
      ({ seconds, megabytes }) => `${figure(seconds)} s and ${figure(megabytes)} MB`,
    );
    console.log(`Reading ${form}: 30,000 lines in ${figures[0]}, and 300,000 in ${figures[1]}`);
    atMost('  Time, for ten times the lines', many.seconds / few.seconds, 12, '×');
    atMost('  Memory', many.megabytes / few.megabytes, 12, '×');
  }
}

const TOPICS = 10_000;
const DOCUMENTS = 20;

/** A TREC run, whose order of each topic's documents is drawn from a Mallows model. */
function fileOfRun(tag, seed) {
  const { members } = sampleMallows({ n: DOCUMENTS, theta: 0.1 }, { size: TOPICS, seed });
  const lines = members.flatMap((ranks, topic) =>
    ranks.map((rank, document) => `${topic + 1} Q0 d${topic}-${document} ${rank} ${-rank} ${tag}`),
  );
  const file = join(scratch, `${tag}.run`);
  writeFileSync(file, lines.join('\n'));
  return file;
}

function manyTopics() {
  const runs = [fileOfRun('first', 1), fileOfRun('second', 2)];
  const { seconds, megabytes } = command(['compare', ...runs, '--each']);
  withinB('compare --each, 10,000 topics of 20 documents', seconds, 3, megabytes);
}

/** Just under the default limit of 64 MB. */
const LARGEST_BYTES = Math.floor(63.9 * 2 ** 20);

/** Writes the header, and then as many lines as the limit has room for. */
function fileAtTheLimit(header, lineAt) {
  const lines = [header];
  let bytes = header.length;
  while (true) {
    const line = lineAt(lines.length);
    bytes += line.length + 1;
    if (bytes > LARGEST_BYTES) break;
    lines.push(line);
  }
  const file = join(scratch, 'largest.csv');
  writeFileSync(file, lines.join('\n'));
  return file;
}

let state = 1;

/** A rating from 1 to 5, by the generator of Park and Miller. */
function nextRating() {
  state = (state * 48271) % 2147483647;
  return 1 + (state % 5);
}

function tableOfRatings(width) {
  const headings = Array.from({ length: width }, (_, column) => `c${column + 1}`);
  return fileAtTheLimit(`id,${headings}`, (row) => `r${row},${headings.map(nextRating)}`);
}

const largestInputs = {
  'ratings in 20 columns': () => tableOfRatings(20),
  'ratings in 2,000 columns': () => tableOfRatings(2000),
  'ratings in 200,000 columns': () => tableOfRatings(200_000),
  'a long table': () =>
    fileAtTheLimit(
      'judge,item,score',
      (row) => `judge ${Math.ceil(row / 50)},item ${row % 50},${nextRating()}`,
    ),
};

/** `inspect` reads as the other commands do, and analyses nothing. */
function inputsAtTheLimit() {
  for (const [shape, write] of Object.entries(largestInputs)) {
    const { seconds, megabytes } = command(['inspect', write()]);
    withinB(`Reading 63.9 MB: ${shape}`, seconds, 10);
    atMost('  Memory', megabytes, 1500, 'MB');
  }
}

export async function reading() {
  timeGrowsLinearly();
  manyTopics();
  inputsAtTheLimit();
}
