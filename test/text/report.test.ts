import { describe, expect, it } from 'vitest';
import { renderText } from '../../src/cli/consensus-report.js';
import { formatPValue } from '../../src/text/figures.js';
import { buildReport, findSection } from '../../src/text/report/index.js';

const agreement = {
  kendallW: 0.8123,
  pValue: 0.00234,
  shuffles: 9999,
  chiSquare: 9.7476,
  degreesOfFreedom: 2,
};
const noAgreement = { ...agreement, kendallW: 0.1, pValue: 0.6, chiSquare: 1.2 };
const consensus = {
  ordering: ['x', 'y', 'z'],
  totalDistance: 10,
  isUnique: true,
  distances: [0, 2, 4, 2, 0, 2, 6],
};
const placeIntervals = [
  { low: 1, high: 1 },
  { low: 2, high: 3 },
  { low: 2, high: 3 },
];
const concentration = { theta: 0.5678, interval: { low: 0.1234, high: 1.2345 }, panels: 3807 };

/** A report on seven judges, of whom the last and furthest has weight 0. */
function reportOn(findings, { panel = {}, request = {}, style = {} } = {}) {
  const weights = [1, 1, 1, 1, 1, 1, 0];
  return buildReport({
    panel: {
      judges: [...'ABCDEFG'],
      weights,
      rankedCounts: Array(7).fill(3),
      itemCount: 3,
      voterCount: 6,
      ...panel,
    },
    findings,
    request: { level: 0.95, resamples: 200, alternative: 'AGREEMENT', ...request },
    style: { formatNumber: String, formatPValue: formatPValue, listsEverything: false, ...style },
  });
}
const sectionOf = (id, ...args) => findSection(reportOn(...args), id);
const rowsOf = ({ table }) => table.rows.map(({ name, cells }) => [name, ...cells].join());

it('grows as its parts arrive', () => {
  const empty = reportOn({});
  expect(empty).toEqual({
    sections: [{ id: 'consensus', title: expect.any(String) }],
    cautions: [],
  });

  const ids = (findings) =>
    reportOn(findings, { request: { center: ['x', 'y', 'z'] } }).sections.map(({ id }) => id);
  expect(ids({ consensus })).toEqual(['consensus', 'furthest']);
  expect(ids({ agreement, consensus, against: [], fit: null, noFitReason: 'Ties.' })).toEqual([
    'consensus',
    'differences',
    'theta',
    'fit',
    'furthest',
    'reference',
  ]);
});

it.each([
  [
    agreement,
    true,
    "agree more than by chance: Kendall's W = 0.812, p = 0.00234 (9,999 shuffles).",
  ],
  [{ ...agreement, pValue: 0.05 }, true, 'p = 0.05 '],
  [{ ...agreement, pValue: 0.001, shuffles: 999 }, true, 'p at most 0.001 (999 shuffles).'],
  [{ ...agreement, pValue: 1e-9, shuffles: null }, true, 'p at most 0.0001 (F approximation).'],
  [{ ...agreement, pValue: 0.2 }, false, '). So few rankings can be this alike by luck'],
  [noAgreement, false, '). Any ordering of theirs may be noise.'],
])('heads the report on %j', (found, judgesAgree, words) => {
  const { headline } = reportOn({ agreement: found });
  expect(headline).toEqual({
    judgesAgree,
    text: expect.stringContaining(words),
    details: [],
    warnings: [],
  });
});

it('gives the reason where there is no test, and then no theta', () => {
  const report = reportOn({
    agreement: null,
    noAgreementReason: 'One judge.',
    concentration: null,
  });
  expect(report.headline).toEqual({
    text: 'One judge.',
    judgesAgree: false,
    details: [],
    warnings: [],
  });
  expect(findSection(report, 'theta')).toBeUndefined();
});

describe('the consensus', () => {
  it('words its uniqueness alike in the sentence, the figure and the citation', () => {
    const report = reportOn({ consensus: { ...consensus, ordering: ['x', 'y'], isUnique: false } });
    const { sentences, csv } = findSection(report, 'consensus');
    const words = 'at least one other list of 2 is as good';
    const full = `${words}: mean ranks, and then names, chose this one`;
    expect(sentences[0].text).toBe(`total distance = 10, and ${full}`);
    expect(sentences[0].figures).toContainEqual({ name: 'Unique', value: 'No', note: full });
    expect(report.citation).toContain(
      `the top 2 of 3 items is x > y (total distance 10; ${words})`,
    );
    expect(csv.cautions).toEqual([expect.stringContaining('not unique')]);
  });

  it('tabulates intervals, with "out" for a place past a top list', () => {
    const findings = { consensus: { ...consensus, ordering: ['x', 'y'], placeIntervals } };
    const section = sectionOf('consensus', findings, { request: { level: 0.9 } });
    expect(section.table.headings).toEqual(['place', '90% interval']);
    expect(rowsOf(section)).toEqual(['x,1,1', 'y,2,2 to out']);
    expect(section.csv.rows.map(String)).toEqual(['place,item,low,high', '1,x,1,1', '2,y,2,3']);
  });

  it.each([
    [{ voterCount: 5 }, agreement, undefined],
    [{ voterCount: 4 }, agreement, 'With fewer than 5 judges'],
    [{ voterCount: 9, itemCount: 21 }, agreement, 'With fewer than 10 judges'],
    [{}, noAgreement, 'Without agreement'],
    [{ voterCount: 10, itemCount: 50 }, { ...agreement, kendallW: 0.3 }, 'With such weak'],
  ])('of %j with %j cautions: %s', (panel, found, caution) => {
    const cautions = (intervals) =>
      sectionOf(
        'consensus',
        { agreement: found, consensus: { ...consensus, placeIntervals: intervals } },
        { panel },
      ).cautions.map(({ message }) => message);
    expect(cautions(placeIntervals)).toEqual(caution ? [expect.stringContaining(caution)] : []);
    expect(cautions(null)).toEqual([]);
  });

  it("writes numbers in the style's way, without the rounding errors of a sum", () => {
    const findings = { consensus: { ...consensus, totalDistance: 1234.1 + 0.1 } };
    const style = { formatNumber: (value) => `<${value}>` };
    expect(sectionOf('consensus', findings, { style }).sentences[0].text).toContain('= <1234.2>,');
  });
});

it('tells a slow part that is left out from one that is awaited or declined', () => {
  const notices = (absent, options) =>
    reportOn(
      { agreement, consensus: { ...consensus, placeIntervals: absent }, concentration: absent },
      options,
    ).sections.flatMap(({ leftOutNotice }) => leftOutNotice ?? []);
  expect(notices(null, { style: { flagsForSlowParts: '--intervals' } })).toEqual([
    'The intervals would take a while, and are left out. Add --intervals for them.',
    'Theta would take a while, and is left out. Add --intervals for it.',
  ]);
  expect(notices(null)[1]).toBe('Theta would take a while, and is left out.');
  expect(notices(undefined)).toEqual([]);
  expect(notices(null, { request: { intervals: false } })).toEqual([]);
});

it.each([
  [0.5678, 0.1234, 1.2345, agreement, '0.568, 95% interval 0.123 to 1.23', undefined],
  [null, 2, null, agreement, 'infinite, 95% interval 2 or more', 'only the lower end'],
  [0, 0, 0, noAgreement, '0 and alpha = 0', 'further apart'],
  [0.2, 0, 1, noAgreement, '0.2, 95% interval 0 to 1', undefined],
  [0.2, 0.1, 1, noAgreement, '0.2, 95% interval 0.1 to 1', 'opposed camps'],
])('words a theta of %s from %s to %s', (theta, low, high, found, words, caution) => {
  const { sentences, cautions } = sectionOf('theta', {
    agreement: found,
    concentration: { theta, interval: { low, high }, panels: 1 },
  });
  expect(sentences[0].text).toBe(`theta = ${words}`);
  expect(cautions.map(({ message }) => message)).toEqual(
    caution ? [expect.stringContaining(caution)] : [],
  );
});

describe('the furthest judges', () => {
  const style = { listsEverything: true };

  it('are the first five who count, and begin the full list', () => {
    const distances = [1, 2, 4, 2, 0, 2, 6];
    const short = sectionOf('furthest', { consensus: { ...consensus, distances } });
    expect(rowsOf(short).join(' ')).toBe('C,4 B,2 D,2 F,2 A,1');
    expect(short.sentences).toEqual([]);
    expect(rowsOf(sectionOf('furthest', { consensus }, { style })).join(' ')).toBe(
      'C,4,1 B,2,1 D,2,1 F,2,1 A,0,1 E,0,1 G,6,0',
    );
  });

  it.each([
    ['9 9 4 4 4 4 4 0 0 0 0 0', 7, undefined],
    ['9 4 4 4 4 4 4 4 4 4 4 0', 1, '10 judges share the next distance, 4.'],
    ['4 4 4 4 4 4 4 4 4 4 4 0', undefined, '11 judges share the greatest distance, 4.'],
    ['0 0 0 0 0 0 0 0 0 0 0 0', undefined, 'All 12 judges are at the distance 0.'],
  ])('are all named or only counted where they are tied: %s', (text, listed, sentence) => {
    const distances = text.split(' ').map(Number);
    const ones = distances.map(() => 1);
    const panel = { judges: distances.map(String), weights: ones, rankedCounts: ones };
    const { table, sentences } = sectionOf(
      'furthest',
      { consensus: { ...consensus, distances } },
      { panel },
    );
    expect([table?.rows.length, sentences[0]?.text]).toEqual([listed, sentence]);
  });

  it('do not include a judge who ranked nothing', () => {
    const panel = { rankedCounts: [3, 3, 0, 3, 3, 3, 3] };
    expect(rowsOf(sectionOf('furthest', { consensus }, { panel })).join(' ')).toBe(
      'B,2 D,2 F,2 A,0 E,0',
    );
  });

  it('are the merged ones, while the citation counts the real ones', () => {
    const panel = {
      weights: Array(7).fill(1),
      analysed: { judges: ['A + 4', 'C + 1'], weights: [5, 2], rankedCounts: [3, 3] },
    };
    const report = reportOn({ consensus: { ...consensus, distances: [0, 4] } }, { panel, style });
    const section = findSection(report, 'furthest');
    expect(rowsOf(section)).toEqual(['C + 1,4,2', 'A + 4,0,5']);
    expect(section.notes).toContain('Judges who rank alike share a row.');
    expect(report.citation).toContain('of 7 judges');
  });
});

it.each([
  [agreement, []],
  [noAgreement, ['PAIRS_WITHOUT_AGREEMENT']],
])('cautions against pairs only where %j is no agreement', (found, codes) => {
  const differences = { criticalDifference: 1, pairs: [{ better: 'x', worse: 'z', pValue: 0.03 }] };
  const { cautions } = sectionOf('differences', { agreement: found, differences });
  expect(cautions.map(({ code }) => code)).toEqual(codes);
});

it('says beside theta, and in the citation, that the judges form camps', () => {
  const report = reportOn({ agreement, consensus, concentration, homogeneity: { pValue: 0.005 } });
  expect(findSection(report, 'theta').sentences.at(-1).text).toContain('camps');
  expect(report.citation).toContain('seem to form camps');
  expect(report.citation).not.toContain('theta is');
});

it('sorts the tests against a reference for reading, and not for a spreadsheet', () => {
  const significance = { method: 'EXACT', pValue: 0.25, log10PValue: -0.6 };
  const against = [
    { judge: 'B', test: { distance: 4, coefficient: null, significance } },
    { judge: 'C', test: { distance: 2, coefficient: 0.25, significance } },
  ];
  const request = { reference: 'A', alternative: 'TWO_SIDED' };
  const section = sectionOf('reference', { against }, { request });
  expect(section.title).toBe('Sum of Ranking Differences from A (alternative: two-sided)');
  expect(rowsOf(section)).toEqual(['C,2,0.250,0.25,exact', 'B,4,none,0.25,exact']);
  expect(section.csv.rows[1]).toEqual(['B', 4, '', 0.25, -0.6, 'EXACT']);
});

it('cites the agreement, the consensus and theta', () => {
  const { headline, citation } = reportOn({ agreement, consensus, concentration });
  expect(citation).toBe(
    `${headline.text} Friedman's test gives χ²(2, N = 6) = 9.75, p = 0.00234 (9,999 shuffles).` +
      ` The footrule consensus of 7 weighted judges on 3 items is x > y > z` +
      ' (total distance 10; no other ordering is as good). With its centre unknown,' +
      " the Mallows model's theta is 0.568 (95% interval 0.123 to 1.23).",
  );
});

it('has a section that the command does not know printed all the same', () => {
  const section = {
    id: 'new',
    title: 'A new topic',
    table: { nameHeading: 'item', headings: ['gap'], rows: [{ name: 'x', cells: [2] }] },
    sentences: [{ text: 'One item differs.' }],
    cautions: [{ message: 'Take care.' }],
  };
  expect(renderText({ sections: [section] }, [])).toBe(
    'A new topic:\ngap  item\n  2  x\nOne item differs.\nTake care.',
  );
});
