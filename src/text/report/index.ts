// The report on a panel of judges, which `disarray consensus` and the explorer both show.
import { citation } from './citation.js';
import { consensusSection } from './consensus.js';
import { differencesSection } from './differences.js';
import { cautionsOnFit, fitSection } from './fit.js';
import { furthestSection } from './furthest.js';
import { buildHeadline, headlineCautions } from './headline.js';
import type { ReportInput } from './input.js';
import type { Report, Section } from './output.js';
import { referenceSection } from './reference.js';
import { thetaSection } from './theta.js';

/**
 * The sections in their order. Each function gives undefined where its section does not apply.
 * A function that is added here shows in the command and in the explorer with no further change.
 */
const SECTIONS: readonly ((input: ReportInput) => Section | undefined)[] = [
  consensusSection,
  differencesSection,
  thetaSection,
  fitSection,
  furthestSection,
  referenceSection,
];

/** Decides what to say about the findings so far, and in which words. */
export function buildReport(input: ReportInput): Report {
  const sections = SECTIONS.map((buildSection) => buildSection(input)).filter(
    (section) => section !== undefined,
  );
  const sectionCautions = sections.flatMap(({ cautions = [] }) => cautions);
  return {
    headline: buildHeadline(input),
    sections,
    cautions: [...headlineCautions(input), ...sectionCautions, ...cautionsOnFit(input)],
    citation: citation(input),
  };
}

/** Finds the section with the given id, if the report has it. */
export function findSection(report: Report, id: string): Section | undefined {
  return report.sections.find((section) => section.id === id);
}
