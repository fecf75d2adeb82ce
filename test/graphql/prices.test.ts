import fc from 'fast-check';
import {
  extendSchema,
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  parse,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Pool } from '../../src/compute/pool/pool.js';
import { definitionsOf } from '../../src/graphql/field.js';
import { Budget } from '../../src/graphql/gate/budget.js';
import { createSchema } from '../../src/graphql/schema.js';
import { sampleMallows } from '../../src/index.js';
import { upTo } from '../support/naive.js';
import { startServer } from '../support/server.js';
import { connect } from '../support/transports.js';

afterEach(() => vi.restoreAllMocks());

const schema = createSchema();
const server = await startServer();
const repeat = (times, text) => Array.from({ length: times }, (_, i) => text(i)).join(' ');

const fieldsOf = (built) =>
  Object.values(built.getTypeMap())
    .filter((type) => isObjectType(type) && !type.name.startsWith('__'))
    .flatMap((type) =>
      Object.values(type.getFields()).map(({ name, type: result }) => ({
        type: type.name,
        name,
        path: `${type.name}.${name}`,
        isList: isListType(getNullableType(result)),
        scalar: getNamedType(result).name,
      })),
    );

/** Resolvers that only look at their parent or arguments, in constant time. */
const INSTANT = `Query.permutations Query.motzkinPaths Query.buildingSequences Query.triangle
  Query.triangles Query.job Query.jobs Query.limits PermutationSet.id PermutationSet.totalDisplacement
  PermutationSet.markovChain MotzkinPathSet.id MotzkinPathSet.markovChain Permutation.n MotzkinPath.n
  MotzkinPath.steps BuildingSequence.height PermutationSample.permutations MotzkinPathSample.paths
  Triangle.id Triangle.oeisId Row.id Row.length Rankings.items Rankings.judges
  Differences.criticalDifference Query.weightedPaths PermutationSet.family Triangle.title`.split(
  /\s+/,
);

/** Text that never exceeds 30 characters. */
const SHORT = `PermutationSet.id MotzkinPathSet.id Triangle.id Triangle.oeisId Row.id Row.storedAt
  Estimate.scientific Status.version`.split(/\s+/);

function unpriced(built, definitions) {
  return fieldsOf(built).flatMap(({ type, name, path, isList, scalar }) => {
    const { value, cost, forecast } = definitions[type]?.[name] ?? {};
    const isLong = isList || (['BigInt', 'String', 'ID'].includes(scalar) && !SHORT.includes(path));
    return [
      ...(value && !cost && !INSTANT.includes(path) ? [`${path} needs work or a cost`] : []),
      ...(isLong && !forecast ? [`${path} needs a forecast`] : []),
    ];
  });
}

it('prices each field that does work, or gives a list or a long value', () => {
  expect(unpriced(schema, definitionsOf(schema))).toEqual([]);
});

it('would notice a field without a price', () => {
  const larger = extendSchema(schema, parse('extend type Row { a: [Int], b: BigInt!, c: Int }'));
  const definitions = definitionsOf(schema);
  expect(
    unpriced(larger, { ...definitions, Row: { ...definitions.Row, c: { value: () => 1 } } }),
  ).toEqual(['Row.a needs a forecast', 'Row.b needs a forecast', 'Row.c needs work or a cost']);
});

describe('the estimated response', { tags: 'slow' }, async () => {
  await server.data(
    '{ permutations(n: 120, d: 0) { count } motzkinPaths(n: 120, area: 0) { count } }',
  );
  const between = (min, max) => fc.noBias(fc.integer({ min, max }));
  /** As many small values as large ones. */
  const upToAbout = (max) => between(0, 1000).map((i) => Math.round(max ** (i / 1000)));
  const kind = fc.constantFrom('DISPLACEMENT', 'MOTZKIN_AREA');
  /** Areas from all over a row, and from near both of its ends. */
  const entry = (least, most) =>
    between(least, most).chain((n) => {
      const last = Math.floor((n * n) / 4);
      const near = upToAbout(last + 1).map((distance) => distance - 1);
      const area = fc.oneof(
        between(0, last),
        near,
        near.map((distance) => last - distance),
      );
      return fc.tuple(fc.constant(n), area);
    });
  const drawn = (n) => `sample(size: ${n}, seed: 1)`;
  const ofSequence = ['blocks', 'pathCount', 'pathWeight', 'permutationCount'];
  const ofPath = ['steps', 'weight', ...ofSequence.map((field) => `buildingSequence { ${field} }`)];
  const ofPermutation = [
    'values',
    'cycles',
    'inversions',
    ...ofPath.map((field) => `path { ${field} }`),
  ];
  const inSets = (entries, field) =>
    fc.oneof(
      fc
        .tuple(entries, fc.constantFrom(...ofPermutation))
        .map(([[n, d], of]) => `permutations(n: ${n}, d: ${d}) { ${field('permutations', of)} }`),
      fc
        .tuple(entries, fc.constantFrom(...ofPath))
        .map(([[n, a], of]) => `motzkinPaths(n: ${n}, area: ${a}) { ${field('paths', of)} }`),
    );
  const inTriangle = (...parts) =>
    fc
      .tuple(kind, ...parts.slice(0, -1))
      .map(([name, ...values]) => `triangle(kind: ${name}) { ${parts.at(-1)(...values)} }`);
  const ofRow = fc.constantFrom(
    'sum',
    'values(limit: 40)',
    'outline { columns }',
    'outline { log10 }',
  );

  const families = {
    counts: inSets(entry(0, 120), () => repeat(50, (i) => `a${i}: count`)),
    'counts far out': inSets(fc.tuple(upToAbout(1e9), upToAbout(60)), () =>
      repeat(50, (i) => `a${i}: count`),
    ),
    'counts up to': inSets(entry(0, 120), () => repeat(50, (i) => `a${i}: countAtMost`)),
    lines: inTriangle(
      entry(0, 100),
      between(0, 2),
      between(-3, 9),
      fc.boolean(),
      ([n, k], down, across, fromEnd) =>
        `line(n: ${n}, k: ${k}, rowStep: ${down}, columnStep: ${across}, fromEnd: ${fromEnd}, terms: 50)`,
    ),
    'counts by height': inSets(entry(0, 40), () => repeat(20, (i) => `a${i}: countsByHeight`)),
    members: inSets(entry(0, 40), (_, of) => `members(first: 300) { nodes { ${of} } }`),
    draws: inSets(entry(0, 300), (list, of) => `${drawn(20)} { ${list} { ${of} } }`),
    'long low draws': inSets(
      fc.tuple(between(1000, 3000), upToAbout(3000)),
      (list, of) => `sample(size: 10, seed: 1, method: TILTED) { ${list} { ${of} } }`,
    ),
    'Mallows draws': fc
      .tuple(
        upToAbout(500),
        fc.constantFrom(-1, -0.01, 0, 0.01, 0.3, 2),
        fc.constantFrom(...ofPermutation),
      )
      .map(
        ([n, theta, of]) =>
          `mallows(n: ${n}, theta: ${theta}) { ${drawn(30)} { permutations { ${of} } } }`,
      ),
    'given objects': fc
      .tuple(fc.array(upToAbout(300), { minLength: 1, maxLength: 20 }), fc.constantFrom(...ofPath))
      .map(([levels, of]) => {
        const blocks = levels.flatMap((count) => [count, count >> 1]).slice(1);
        return `buildingSequence(blocks: [${blocks}]) { samplePaths(size: 30) { paths { ${of} } } }`;
      }),
    sequences: fc
      .tuple(
        fc.oneof(entry(0, 200), fc.tuple(upToAbout(30_000), upToAbout(500))),
        fc.constantFrom(...ofSequence),
      )
      .map(
        ([[n, area], of]) =>
          `buildingSequences(n: ${n}, area: ${area}, first: 200) { nodes { ${of} } }`,
      ),
    'heaviest sequences': fc
      .tuple(
        entry(0, 50),
        fc.constantFrom('PATH_COUNT', 'PERMUTATION_COUNT'),
        fc.constantFrom(...ofSequence),
      )
      .map(
        ([[n, area], order, of]) =>
          `buildingSequences(n: ${n}, area: ${area}, orderBy: ${order}) { nodes { ${of} } }`,
      ),
    'rows of numbers of sequences': fc
      .tuple(between(0, 100), fc.option(between(0, 50)))
      .map(([n, height]) => `buildingSequenceCounts(n: ${n}, height: ${height})`),
    'numbers of sequences': entry(0, 80).map(
      ([n, area]) =>
        `buildingSequences(n: ${n}, area: ${area}) { ${repeat(90, (i) => `a${i}: totalCount`)} }`,
    ),
    distances: upToAbout(2000).map(
      (last) =>
        `permutations(n: 8, d: 9) { markovChain { totalVariation(steps: [${upTo(last)}]) } }`,
    ),
    histograms: upToAbout(300).map(
      (n) => `footruleDistribution(n: ${n}) { histogram { from to probability } }`,
    ),
    rankings: fc
      .tuple(
        upToAbout(60),
        upToAbout(200),
        fc.constantFrom(
          'items judges',
          'ranks',
          'distances',
          'against(judge: "1") { judge test { distance } }',
          'consensus { ordering }',
          'consensus(top: 3) { distances }',
          'consensus { placeIntervals(resamples: 2) { low high } }',
          'fit { center }',
        ),
      )
      .map(([size, n, of]) => {
        const { members } = sampleMallows({ n: n + 5, alpha: 1 }, { size: size + 1, seed: 1 });
        return `rankings(scores: ${JSON.stringify(members)}) { ${of} }`;
      }),
    'items of rankings': fc
      .tuple(
        upToAbout(300),
        upToAbout(100),
        fc.constantFrom(
          'givenRanks',
          'itemSummaries { item meanRank }',
          'differences { groups }',
          'differences { pairs { better worse pValue } }',
        ),
      )
      .map(([size, n, of]) => {
        const { members } = sampleMallows({ n: n + 5, alpha: 5 }, { size: size + 1, seed: 1 });
        const scores = members.map((ranks) =>
          ranks.map((rank) => (rank > n / 2 + 3 ? null : rank)),
        );
        return `rankings(scores: ${JSON.stringify(scores)}, missing: TIED_LAST) { ${of} }`;
      }),
    'sets of families': fc
      .tuple(
        entry(0, 60),
        fc.constantFrom('DERANGEMENTS', 'INVOLUTIONS', 'CYCLIC', 'AVOIDING_321'),
        fc.constantFrom('count', 'countAtMost', 'countsByHeight'),
      )
      .map(([[n, d], family, of]) => `permutations(n: ${n}, d: ${d}, family: ${family}) { ${of} }`),
    'counts by a statistic': fc
      .tuple(entry(0, 40), fc.constantFrom('FIXED_POINTS', 'CYCLES', 'EXCEDANCES', 'INVERSIONS'))
      .map(([[n, d], by]) => `permutations(n: ${n}, d: ${d}) { countsBy(statistic: ${by}) }`),
    'weighted paths': entry(0, 60).map(
      ([n, area]) =>
        `weightedPaths(n: ${n}, flat: [1, 1], peak: [0, 1]) { count(area: ${area}) countsByArea }`,
    ),
    shuffles: fc
      .tuple(
        upToAbout(3000),
        fc.constantFrom('seed: 1', 'seed: 1, disorder: 0.05', 'seed: 1, maxMove: 5'),
        fc.constantFrom(...ofPermutation),
      )
      .map(([n, how, of]) => `shuffle(n: ${n}, ${how}) { permutation { ${of} } }`),
    'summaries of rows': inTriangle(
      between(0, 120),
      fc.constant('modes largest'),
      (n, of) => `row(n: ${n}) { summary { ${of} } }`,
    ),
    'parts of rows': inTriangle(
      entry(0, 120),
      upToAbout(4000),
      ([n, offset], limit) => `row(n: ${n}) { values(offset: ${offset}, limit: ${limit}) }`,
    ),
    'pages of rows': fc
      .tuple(between(0, 130), ofRow)
      .map(([first, of]) => `triangles { rows(first: ${first}) { nodes { ${of} } } }`),
    'stored counts': between(5, 30).map(
      (first) => `status { databaseBytes } triangle(kind: DISPLACEMENT) {
        storedCounts(first: ${first}) { totalCount nodes { count } } }`,
    ),
    'closed forms': inTriangle(
      upToAbout(150),
      fc.constantFrom('coefficients', 'latex'),
      (k, of) => `closedForm(k: ${k}) { ${of} }`,
    ),
  };

  /** Below this, the fixed allowance for each field decides. */
  const FLOOR_BYTES = 1000;
  const covered = new Set();
  function noteFields(query) {
    const types = new TypeInfo(schema);
    const Field = ({ name }) => void covered.add(`${types.getParentType()}.${name.value}`);
    visit(parse(query), visitWithTypeInfo(types, { Field }));
  }

  it.each(Object.entries(families))('is 1 to 5 times the real one, for %s', async (_, fields) => {
    const priced = vi.spyOn(Budget.prototype, 'requireTimeForCounts');
    for (const query of fc.sample(fields, 30).map((field) => `{ ${field} }`)) {
      const real = JSON.stringify(await server.data(query)).length;
      const bytes = priced.mock.contexts.at(-1).responseBytes;
      expect.soft(bytes, query.slice(0, 200)).toBeGreaterThanOrEqual(real);
      expect.soft(bytes, query.slice(0, 200)).toBeLessThan(Math.max(FLOOR_BYTES, 5 * real));
      noteFields(query);
    }
  });

  it('is 1 to 5 times the real one, for the count of a job', async () => {
    const priced = vi.spyOn(Budget.prototype, 'requireTimeForCounts');
    const counts = repeat(50, (i) => `a${i}: count`);
    for (const [name, [n, k]] of fc.sample(fc.tuple(kind, entry(0, 120)), 30)) {
      const query = `mutation { computeCount(kind: ${name}, n: ${n}, k: ${k}) { ${counts} } }`;
      const real = JSON.stringify(await server.data(query)).length;
      const bytes = priced.mock.contexts.at(-1).responseBytes;
      expect.soft(bytes, query.slice(0, 80)).toBeGreaterThanOrEqual(real);
      expect.soft(bytes, query.slice(0, 80)).toBeLessThan(Math.max(FLOOR_BYTES, 5 * real));
      noteFields(query);
    }
  });

  it('is 1 to 5 times the real one, for the list of jobs', async () => {
    const priced = vi.spyOn(Budget.prototype, 'requireTimeForCounts');
    const query = '{ jobs { id state count toRow } }';
    const real = JSON.stringify(await server.data(query)).length;
    expect(real).toBeGreaterThan(FLOOR_BYTES);
    expect(priced.mock.contexts.at(-1).responseBytes / real).toSatisfy(
      (times) => times >= 1 && times < 5,
    );
    noteFields(query);
  });

  it('has been held against every list and BigInt field', () => {
    const wanted = fieldsOf(schema).filter(({ isList, scalar }) => isList || scalar === 'BigInt');
    expect(wanted.map(({ path }) => path).filter((path) => !covered.has(path))).toEqual([]);
  });
});

describe('a cheap request is answered:', () => {
  it('28 p-values for orderings of 300 items', async () => {
    const x = upTo(299).map(String);
    const data = await server.data(
      `query ($x: [String!]!) { ${repeat(28, (i) => `a${i}: compareOrderings(x: $x, y: $x) { pValue }`)} }`,
      { x },
    );
    expect(Object.values(data)).toEqual(Array(28).fill({ pValue: 0 }));
  });

  it('the counts of a few wide sequences', async () => {
    const { buildingSequences } =
      await server.data(`{ buildingSequences(n: 30000, area: 5, first: 1000) {
      nodes { pathCount pathWeight permutationCount } } }`);
    expect(buildingSequences.nodes).toHaveLength(7);
  });

  it('a full page of a set of one', async () => {
    const { permutations } = await server.data(
      '{ permutations(n: 50000, d: 0) { members(first: 1000) { nodes { values } } } }',
    );
    expect(permutations.members.nodes).toEqual([{ values: upTo(50_000).slice(1) }]);
  });

  it('full pages of the one highest sequence and path', async () => {
    const data = await server.data(`{
      buildingSequences(n: 50000, area: 625000000, first: 1000) { nodes { height } }
      motzkinPaths(n: 20000, area: 100000000) {
        ${repeat(20, (i) => `a${i}: members(first: 1000) { nodes { n } }`)} } }`);
    expect(data.buildingSequences.nodes).toEqual([{ height: 25_000 }]);
    expect(data.motzkinPaths.a19.nodes).toEqual([{ n: 20_000 }]);
  });

  it('the values of each row, however far rows may grow', async () => {
    const far = await startServer({ limits: { storedRow: 600 } });
    await far.data('{ permutations(n: 3, d: 0) { count } }');
    expect(
      await connect(far).ask(
        'subscription { rowStored(kind: DISPLACEMENT, fromRow: 3) { values } }',
      ),
    ).toEqual({ data: { rowStored: { values: ['1', '2', '3'] } } });
  });
});

it('refuses the event of a subscription that is too large, before any work on it', async () => {
  const small = await startServer({ db: server.db, limits: { responseMegabytes: 1 } });
  const run = vi.spyOn(Pool.prototype, 'run');
  const { errors } = await connect(small).ask(
    'subscription { rowStored(kind: DISPLACEMENT, fromRow: 120) { a: values b: values } }',
  );
  expect(errors[0].message).toContain('DISARRAY_RESPONSE_MEGABYTES');
  expect(run).not.toHaveBeenCalled();
});

it('lets other requests in while it prices a long one', async () => {
  const charge = Budget.prototype.charge;
  let [charges, chargesBeforeTurn] = [0, Infinity];
  vi.spyOn(Budget.prototype, 'charge').mockImplementation(function (...args) {
    if (++charges === 3) setImmediate(() => (chargesBeforeTurn = charges));
    for (const end = performance.now() + 1; performance.now() < end;);
    return charge.apply(this, args);
  });
  await server.data(`{ ${repeat(100, (i) => `a${i}: limits { pageSize }`)} }`);
  expect(chargesBeforeTurn).toBeLessThan(charges / 10);
});
