import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sampleMallows } from '../../dist/index.js';
import { command, scratch } from '../harness.js';
import { atMost, figure } from '../report.js';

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

export async function reading() {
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
