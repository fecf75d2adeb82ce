// The section on the Mallows model that was fitted around a centre which the user gave.
import { fourDigits } from '../figures.js';
import type { Fit, ReportInput } from './input.js';
import type { Section, Sentence } from './output.js';
import { intervalName } from './wording.js';

function parameterSentence(name: 'theta' | 'alpha', fit: Fit, level: number): Sentence {
  // The standard error and the interval are theta's, and alpha is n times theta.
  const scale = name === 'alpha' ? fit.model.n : 1;
  const value = fourDigits(fit.model[name]);
  const error = fourDigits(scale * fit.standardError);
  const low = fourDigits(scale * fit.interval.low);
  const high = fourDigits(scale * fit.interval.high);
  return {
    text: `${name} = ${value}, standard error ${error}, ${intervalName(level)} ${low} to ${high}`,
  };
}

/** The report has this section if a fit was tried. */
export function fitSection({ findings, request }: ReportInput): Section | undefined {
  const { fit, noFitReason } = findings;
  const heading = {
    id: 'fit',
    title:
      'Mallows model around the given centre (valid only if the centre was chosen without these rankings)',
  };
  if (noFitReason !== undefined) return { ...heading, noResultReason: noFitReason };
  if (!fit) return undefined;
  return {
    ...heading,
    sentences: [
      parameterSentence('theta', fit, request.level),
      parameterSentence('alpha', fit, request.level),
      { text: `log-likelihood = ${fit.logLikelihood.toFixed(2)}` },
    ],
  };
}
