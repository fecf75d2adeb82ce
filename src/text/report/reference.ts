// The section on the footrule test of each judge against a reference judge. Héberger calls this
// method the Sum of Ranking Differences.
import type { JudgeTest, ReportInput } from './input.js';
import type { CsvTable, Section, Table } from './output.js';
import { isDesign } from './wording.js';

/** Distances over different numbers of items cannot be compared, but their p-values can. */
function testsTable(tests: readonly JudgeTest[], { panel, style }: ReportInput): Table {
  const showsItems = isDesign(panel);
  const keyOf = ({ test }: JudgeTest): number =>
    showsItems ? test.significance.log10PValue : test.distance;
  const closestFirst = tests.toSorted((a, b) => keyOf(a) - keyOf(b));
  const rows = closestFirst.map(({ judge, test }) => ({
    name: judge,
    cells: [
      ...(showsItems ? [test.n] : []),
      test.distance,
      test.coefficient?.toFixed(3) ?? 'none',
      style.formatPValue(test.significance),
      test.significance.method.toLowerCase(),
    ],
  }));
  return {
    label: 'Tests against the reference',
    nameHeading: 'judge',
    headings: [...(showsItems ? ['items'] : []), 'distance', 'coefficient', 'p-value', 'method'],
    rows,
  };
}

/** The rows keep the judges in the order of the input. */
function testsCsv(tests: readonly JudgeTest[], { panel }: ReportInput): CsvTable {
  const header = ['judge', 'distance', 'coefficient', 'pValue', 'log10PValue', 'method'];
  if (isDesign(panel)) header.push('n');
  const rows = tests.map(({ judge, test }) => {
    const { pValue, log10PValue, method } = test.significance;
    const row = [judge, test.distance, test.coefficient ?? '', pValue, log10PValue, method];
    return isDesign(panel) ? [...row, test.n] : row;
  });
  return { rows: [header, ...rows], cautions: [] };
}

/** The report has this section once the tests against a reference have arrived. */
export function referenceSection(input: ReportInput): Section | undefined {
  const { panel, findings, request } = input;
  const tests = findings.against;
  if (!tests) return undefined;
  const reference = request.reference ?? '';
  const alternative = request.alternative.toLowerCase().replace('_', '-');
  const order = isDesign(panel)
    ? 'Each test uses the items that both judges saw, and the least p-value comes first.'
    : 'The closest judge comes first.';
  return {
    id: 'reference',
    title: `Sum of Ranking Differences from ${reference} (alternative: ${alternative})`,
    table: testsTable(tests, input),
    notes: [order, 'A p-value is not adjusted for the number of tests.'],
    csv: testsCsv(tests, input),
  };
}
