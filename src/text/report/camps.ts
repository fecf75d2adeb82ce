// What the report says if the judges seem to form camps, which follow different orderings.
import type { ReportInput } from './input.js';
import type { Caution } from './output.js';

/** At 0.05, the test for camps would raise too many false alarms. */
const CAMPS_LEVEL = 0.01;

export const CAMPS_FINDING = `The judges seem to form camps, or some are careless (p at most ${CAMPS_LEVEL}), so one consensus and one theta do not describe them all.`;

/** Whether the test of homogeneity has found camps. */
export function hasCamps({ findings: { homogeneity } }: ReportInput): boolean {
  return homogeneity != null && homogeneity.pValue <= CAMPS_LEVEL;
}

/** The caution with its advice, as a list of one or none. */
export function cautionOnCamps(input: ReportInput): Caution[] {
  if (!hasCamps(input)) return [];
  return [{ code: 'CAMPS', message: `${CAMPS_FINDING} ${input.style.adviceOnCamps}` }];
}
