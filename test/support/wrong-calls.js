// Calls of the library in which one argument, option or list entry is replaced by a wrong value.
const wrongValues = {
  undefined: undefined,
  null: null,
  true: true,
  false: false,
  zero: 0,
  number: 2,
  NaN: NaN,
  bigint: 2n,
  'empty string': '',
  string: '2',
  symbol: Symbol('s'),
  function: () => 1,
  object: {},
  'bare object': Object.create(null),
  'empty array': [],
  array: [1, 2],
  'array of null': [null],
  table: [[1, 2]],
  set: new Set([1, 2]),
  bytes: new ArrayBuffer(2),
  'typed array': Float64Array.of(1, 2, 3),
};

const x = [1, 2, 3];
const names = ['a', 'b', 'c'];
const blocks = [1, 1, 1];
const draws = { size: 1, seed: 1 };
const test = { alternative: 'AGREEMENT', seed: 1 };
const scores = [x, [2, 1, 3]];
const data = {
  items: names,
  judges: ['p', 'q'],
  weights: Float64Array.of(1, 1),
  scores: Float64Array.from(scores.flat()),
  missing: 'TIED_LAST',
};
const csv = 'Tea,P,Q\nAssam,1,2\nOolong,2,1\nSencha,3,3\n';
const readOptions = {
  layout: 'judges-in-columns',
  header: true,
  columns: ['P', 'Q'],
  sheet: undefined,
  separator: 'comma',
  encoding: 'utf-8',
  decimal: '.',
  weights: [1, 1],
  part: undefined,
  na: ['-'],
  repeats: 'first',
  highestFirst: ['P'],
  missing: 'TIED_LAST',
  fileMegabytes: 1,
};

const longCsv = 'r,j,i,x,v\nf,p,a,0,1\nf,p,b,0,2\nf,q,a,0,2\nf,q,b,0,1\n';
const roles = { judge: ['j'], item: ['i'], skip: ['x'], where: { r: 'f' }, allSheets: false };

/** For each function, some right lists of arguments. A name with a dot is a method of a result. */
export const rightCalls = {
  countPermutations: [[4, 2]],
  countPaths: [[4, 2]],
  countPermutationsAtMost: [
    [4, 2],
    [4, 2, { family: 'CYCLIC' }],
  ],
  countPermutationsBy: [[4, 2, 'CYCLES', { family: 'DERANGEMENTS' }]],
  measurePermutation: [[x]],
  rowSummary: [['DISPLACEMENT', 4]],
  triangleRowByHeight: [['DISPLACEMENT', 4]],
  shuffle: [[['a', 'b', 'c'], { maxMove: 1, seed: 1 }]],
  drawShuffle: [[4, { disorder: 0.5, derangement: true, seed: 'a' }]],
  weightedPaths: [[4, { flat: [1], peak: [0, 1] }]],
  countPathsAtMost: [[4, 2]],
  estimatePermutations: [[4, 2]],
  estimatePaths: [[4, 2]],
  triangleRow: [['DISPLACEMENT', 4]],
  triangleLine: [
    ['DISPLACEMENT', { n: 1, k: 1, rowStep: 1, columnStep: 0, fromEnd: false, terms: 3 }],
  ],
  closedForm: [['DISPLACEMENT', 2]],
  listPermutations: [[4, 2, { from: 1 }]],
  listPaths: [[4, 2, { from: 1 }]],
  buildingSequence: [[blocks]],
  buildingSequences: [[4, 2, { orderBy: 'PATH_COUNT', height: 1 }]],
  countBuildingSequences: [[4, 2, { height: 1 }]],
  buildingSequenceCounts: [[4, { height: 1 }]],
  mixingTimeOfPermutations: [[4, 2, { epsilon: 0.5, lazy: true }]],
  mixingTimeOfPaths: [[4, 2]],
  totalVariationOfPermutations: [[4, 2, { steps: [1], lazy: true, runs: 2, seed: 1 }]],
  totalVariationOfPaths: [[4, 2, { steps: [1] }]],
  pathOfPermutation: [[x]],
  sequenceOfPath: [['UHD']],
  samplePermutations: [[4, 2, { ...draws, method: 'MARKOV_CHAIN', steps: 5 }]],
  samplePaths: [[4, 2, { ...draws, method: 'EXACT' }]],
  samplePermutationsOfPath: [['UHD', draws]],
  samplePathsOfSequence: [[blocks, draws]],
  samplePermutationsOfSequence: [[blocks, draws]],
  mallows: [[{ n: 3, theta: 1 }], [{ n: 3, alpha: 1 }], [{ n: 3, expectedDistance: 1 }]],
  sampleMallows: [
    [
      { n: 3, theta: 1 },
      { ...draws, center: x },
    ],
  ],
  compareRankings: [[x, x, 'AGREEMENT']],
  compareOrderings: [[names, names, 'AGREEMENT']],
  testRankings: [[x, x, { ...test, asRanks: true }]],
  testOrderings: [[names, names, test]],
  testJudges: [[data, test]],
  footruleDistribution: [[4]],
  readRankings: [[csv, readOptions], [[{ name: 'teas', content: csv }]], [longCsv, roles]],
  inspectRankings: [[longCsv, roles]],
  rankings: [
    [
      {
        scores,
        items: names,
        judges: ['p', 'q'],
        weights: [1, 1],
        weightsAre: 'IMPORTANCE',
        highestFirst: false,
      },
    ],
    [{ orderings: [names, ['b']], missing: 'TIED_LAST' }],
    [data],
  ],
  'panel.agreement': [[{ seed: 1 }]],
  'panel.concentration': [[{ level: 0.9, seed: 1 }]],
  'panel.against': [['p', test]],
  'panel.consensus': [[2]],
  'panel.fit': [[names]],
  'panel.differences': [[{ level: 0.1 }]],
  'panel.homogeneity': [[{ seed: 1 }]],
  'consensus.placeIntervals': [[{ level: 0.9, resamples: 5, seed: 1 }]],
  'fit.interval': [[0.9]],
  'distribution.criticalValue': [[0.3, 'AGREEMENT']],
};

/** The function of a library that a name in `rightCalls` stands for. */
export function functionNamed(library, name) {
  const [owner, method] = name.split('.');
  if (!method) return library[name];
  const panel = library.rankings(data);
  const results = {
    panel: () => panel,
    consensus: () => panel.consensus(),
    fit: () => panel.fit(),
    distribution: () => library.footruleDistribution(4),
  };
  return results[owner]()[method];
}

/** Yields copies of a list or an object with one wrong value somewhere inside, and its path. */
export function* withOneWrongValue(right, isArgumentList = true) {
  const isList = Array.isArray(right);
  if (!isList && right?.constructor !== Object) return;
  const keys = isList && !isArgumentList ? ['0'] : Object.keys(right);
  const replace = (key, value) => Object.assign(isList ? [] : {}, right, { [key]: value });
  for (const key of keys) {
    for (const [label, value] of Object.entries(wrongValues)) {
      yield [`${key} = ${label}`, replace(key, value)];
    }
    for (const [path, value] of withOneWrongValue(right[key], false)) {
      yield [`${key}.${path}`, replace(key, value)];
    }
  }
}
