// Bundles the installed library with Vite, and compares what it gives in Chromium with what it gives here.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, createLogger, preview } from 'vite';
import { launchChromium } from '../test/support/chromium.js';

const sampling = `
import { samplePermutations } from 'disarray';
export const results = samplePermutations(52, 300, { seed: 1 });
`;

const shuffling = `
import { shuffle } from 'disarray';
export const results = shuffle([...'abcdefgh'], { disorder: 0.3, seed: 'monday' });
`;

const everything = `
import * as library from 'disarray';
import { createClient } from 'disarray/client';

const [x, y, blocks, seed] = [[1, 2, 2, 4, 5, 6], [2, 1, 3, 3, 6, 5], [1, 1, 1, 2, 2], { size: 3, seed: 1 }];
const { data } = await library.readRankings(${JSON.stringify(fs.readFileSync('examples/tasting.csv', 'utf8'))});
const inspection = await library.inspectRankings('Tea,P,Q\\nAssam,1,2\\nOolong,2,1\\nSencha,3,3');
const panel = library.rankings(data);
const methods = ['EXACT', 'TILTED', 'TWO_STAGE', 'MARKOV_CHAIN'];
const calls = {
  countPermutations: (f) => [f(100, 1666), f(1e9, 20)],
  countPaths: (f) => f(100, 1000),
  countPermutationsAtMost: (f) => f(60, 500),
  countPermutationsBy: (f) => f(20, 50, 'INVERSIONS', { family: 'DERANGEMENTS' }),
  measurePermutation: (f) => f([3, 1, 2]),
  rowSummary: (f) => f('CYCLIC', 30),
  triangleRowByHeight: (f) => f('INVOLUTIONS', 12).flat(),
  weightedPaths: (f) => f(20, { flat: [1, -1], peak: [0, 1] }).countsByArea(),
  countPathsAtMost: (f) => f(60, 500),
  triangleRow: (f) => f('DISPLACEMENT', 40),
  triangleLine: (f) => f('MOTZKIN_AREA', { columnStep: 1, terms: 30 }),
  closedForm: (f) => f('DISPLACEMENT', 6),
  estimatePermutations: (f) => f(300, 9000),
  estimatePaths: (f) => f(300, 4000),
  samplePermutations: (f) => [...methods.map((method) => f(30, 100, { ...seed, method })), f(400, 9000, seed)],
  samplePaths: (f) => methods.map((method) => f(30, 60, { ...seed, method })),
  shuffle: (f) => f([...'abcdefgh'], { derangement: true, seed: 'Zürich' }),
  drawShuffle: (f) => [52, 400, 6000].map((n) => f(n, { disorder: 0.3, seed: 1 })),
  listPermutations: (f) => [...f(5, 4)],
  listPaths: (f) => [...f(7, 4)],
  buildingSequences: (f) => [...f(10, 12), ...f(10, 12, { orderBy: 'PATH_COUNT' })],
  buildingSequenceCounts: (f) => f(20),
  mixingTimeOfPermutations: (f) => f(8, 9),
  mixingTimeOfPaths: (f) => f(8, 9),
  totalVariationOfPermutations: (f) => f(8, 9, { steps: [100] }),
  totalVariationOfPaths: (f) => f(8, 9, { steps: [100], runs: 100, seed: 1 }),
  countBuildingSequences: (f) => f(60, 400),
  buildingSequence: (f) => f(blocks),
  pathOfPermutation: (f) => f([3, 1, 2]),
  sequenceOfPath: (f) => f('UHD'),
  samplePathsOfSequence: (f) => f(blocks, seed),
  samplePermutationsOfPath: (f) => f('UUHDHD', seed),
  samplePermutationsOfSequence: (f) => f(blocks, seed),
  compareRankings: (f) => f(x, y),
  compareOrderings: (f) => f([...'abcd'], [...'bacd']),
  testRankings: (f) => f(x, y).significance,
  testOrderings: (f) => f([...'abcd'], [...'bacd']).significance,
  testJudges: (f) => f({ ...data, judges: ['x', 'y'], weights: data.weights.slice(0, 2), scores: data.scores.slice(0, 12) }).significance,
  footruleDistribution: (f) => f(300).criticalValue(0.05),
  readRankings: () => data,
  inspectRankings: () => inspection,
  rankings: () => [panel.agreement(), panel.concentration(), panel.consensus(), panel.consensus().placeIntervals()],
  mallows: (f) => f({ n: 50, expectedDistance: 200 }),
  sampleMallows: (f) => f({ n: 50, theta: 0.1 }, seed),
  DisarrayError: (Type) => Type.prototype instanceof Error,
  databaseStatus: (f) => typeof f,
  backupDatabase: (f) => typeof f,
  restoreDatabase: (f) => typeof f,
  pruneDatabase: (f) => typeof f,
  createServer: (f) => [typeof f, typeof createClient().jobs],
};
export const results = Object.fromEntries(Object.entries(library).map(([name, f]) => [name, calls[name](f)]));
`;

/** The last digits of a logarithm differ between engines, so fractions are compared to twelve. */
const printing = `
export const printed = JSON.stringify(results, (_, value) => {
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(12)) : value;
});
globalThis.printed = printed;
`;

/** The modules and the code of a program's bundle, once it has given the same values as Node. */
async function checkBundle(root, program, browser) {
  fs.mkdirSync(root);
  fs.writeFileSync(join(root, 'main.js'), program + printing);
  fs.writeFileSync(join(root, 'index.html'), '<script type="module" src="main.js"></script>');
  const warnings = [];
  const warn = (text) => warnings.push(text);
  const customLogger = { ...createLogger('warn'), warn, warnOnce: warn };
  const config = { root, configFile: false, logLevel: 'warn', customLogger };
  const chunks = (await build(config)).output.filter(({ type }) => type === 'chunk');
  assert.deepEqual(warnings, []);

  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  try {
    const page = await browser.newPage();
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    const shown = page
      .goto(server.resolvedUrls.local[0])
      .then(() => page.waitForFunction('globalThis.printed'));
    const inBrowser = await (await Promise.race([shown, failure])).jsonValue();
    const { printed } = await import(pathToFileURL(join(root, 'main.js')));
    assert.deepEqual(JSON.parse(inBrowser), JSON.parse(printed));
  } finally {
    await server.close();
  }
  return {
    modules: chunks.flatMap((chunk) => chunk.moduleIds),
    code: chunks.map((chunk) => chunk.code).join(''),
  };
}

function sizeOf({ code }) {
  const kilobytes = ({ length }) => Math.round(length / 1000);
  return `${kilobytes(code)} kB, or ${kilobytes(gzipSync(code))} kB gzipped`;
}

/** `folder` has the package installed. */
export async function checkInBrowser(folder) {
  const browser = await launchChromium();
  try {
    const extras = ({ modules }) =>
      modules.filter((id) => /\/dist\/reading\/|graphql|fflate/.test(id));
    assert.notDeepEqual(
      extras(await checkBundle(join(folder, 'everything'), everything, browser)),
      [],
    );
    const small = await checkBundle(join(folder, 'sampling'), sampling, browser);
    assert.deepEqual(extras(small), []);
    const tasks = small.modules.filter((id) => id.includes('/compute/tasks/'));
    assert.deepEqual(
      tasks.map((id) => basename(id)),
      ['samples.js'],
    );
    const smallest = await checkBundle(join(folder, 'shuffling'), shuffling, browser);
    assert.deepEqual(extras(smallest), []);
    assert.deepEqual(
      smallest.modules.filter((id) => /\/dist\/(compute|statistics)\//.test(id)),
      [],
    );
    console.log('It gives the same values in Chromium.');
    console.log(`A bundle that samples has ${sizeOf(small)}.`);
    console.log(`A bundle that shuffles has ${sizeOf(smallest)}.`);
  } finally {
    await browser.close();
  }
}
