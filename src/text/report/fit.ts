// The section on the Mallows model that was fitted around a centre which the user gave.
import { fourDigits } from '../figures.js';
import type { Fit, ReportInput } from './input.js';
import type { Caution, Section, Sentence } from './output.js';
import { intervalName, MEANING_OF_THETA } from './wording.js';

function parameterSentence(name: 'theta' | 'alpha', fit: Fit, level: number): Sentence {
  // The standard error and the interval are theta's, and alpha is n times theta.
  const scale = name === 'alpha' ? fit.model.n : 1;
  const value = fourDigits(fit.model[name]);
  const error = fourDigits(scale * fit.standardError);
  const low = fourDigits(scale * fit.interval.low);
  const high = fourDigits(scale * fit.interval.high);
  const interval = low === high ? '' : `, ${intervalName(level)} ${low} to ${high}`;
  return { text: `${name} = ${value}, standard error ${error}${interval}` };
}

/** A fit around the consensus has no section, but a program may be given its numbers. */
export function cautionsOnFit({ findings, request }: ReportInput): Caution[] {
  if (!findings.fit || request.center !== undefined) return [];
  const message =
    'The fit is around the consensus, which was chosen from these same rankings, so its theta is too high. Use the concentration, or give a centre that you knew beforehand.';
  return [{ code: 'FIT_AROUND_CONSENSUS', message }];
}

/** The report has this section if the user gave a centre. */
export function fitSection({ findings, request }: ReportInput): Section | undefined {
  if (request.center === undefined) return undefined;
  const { fit, noFitReason, concentration } = findings;
  const heading = {
    id: 'fit',
    title:
      'Mallows model around the given centre (valid only if the centre was chosen without these rankings)',
  };
  if (noFitReason !== undefined) return { ...heading, noResultReason: noFitReason };
  if (!fit) return undefined;
  // The section on the concentration comes first, and explains the parameters if it is there.
  const meaning = concentration ? [] : MEANING_OF_THETA;
  return {
    ...heading,
    sentences: [
      parameterSentence('theta', fit, request.level),
      parameterSentence('alpha', fit, request.level),
      { text: `log-likelihood = ${fit.logLikelihood.toFixed(2)}` },
      ...meaning.map((text) => ({ text })),
    ],
  };
}
