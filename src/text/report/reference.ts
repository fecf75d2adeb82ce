// The section on the footrule test of each judge against a reference judge. Héberger calls this
// method the Sum of Ranking Differences.
import type { JudgeTest, ReportInput, ReportStyle } from './input.js';
import type { CsvTable, Section, Table } from './output.js';

function testsTable(tests: readonly JudgeTest[], style: ReportStyle): Table {
  const closestFirst = tests.toSorted((a, b) => a.test.distance - b.test.distance);
  const rows = closestFirst.map(({ judge, test }) => ({
    name: judge,
    cells: [
      test.distance,
      test.coefficient?.toFixed(3) ?? 'none',
      style.formatPValue(test.significance),
      test.significance.method.toLowerCase(),
    ],
  }));
  return {
    label: 'Tests against the reference',
    nameHeading: 'judge',
    headings: ['distance', 'coefficient', 'p-value', 'method'],
    rows,
  };
}

/** The rows keep the judges in the order of the input. */
function testsCsv(tests: readonly JudgeTest[]): CsvTable {
  const header = ['judge', 'distance', 'coefficient', 'pValue', 'log10PValue', 'method'];
  const rows = tests.map(({ judge, test }) => {
    const { pValue, log10PValue, method } = test.significance;
    return [judge, test.distance, test.coefficient ?? '', pValue, log10PValue, method];
  });
  return { rows: [header, ...rows], cautions: [] };
}

/** The report has this section once the tests against a reference have arrived. */
export function referenceSection({ findings, request, style }: ReportInput): Section | undefined {
  const tests = findings.against;
  if (!tests) return undefined;
  const reference = request.reference ?? '';
  const alternative = request.alternative.toLowerCase().replace('_', '-');
  return {
    id: 'reference',
    title: `Sum of Ranking Differences from ${reference} (alternative: ${alternative})`,
    table: testsTable(tests, style),
    notes: ['The closest judge comes first. A p-value is not adjusted for the number of tests.'],
    csv: testsCsv(tests),
  };
}
