// The section on how closely the judges keep to one ordering: the theta of a Mallows model whose
// centre is unknown. Theta is 0 for random judges. Alpha is theta times the number of items.
import { judgesAgree } from './agreement.js';
import { hasCamps } from './camps.js';
import type { Agreement, Concentration, ReportInput } from './input.js';
import type { Caution, Section, Sentence } from './output.js';
import { intervalName, isDesign, MEANING_OF_THETA, roundSimulated, withFlags } from './wording.js';

/**
 * Writes theta and its interval, each multiplied by `scale`. With n as the scale, that is alpha.
 */
export function formatTheta(
  { theta, interval: { low, high } }: Concentration,
  scale = 1,
): { value: string; interval: string } {
  const format = (unscaled: number): string => String(roundSimulated(scale * unscaled));
  return {
    value: theta === null ? 'infinite' : format(theta),
    interval: high === null ? `${format(low)} or more` : `${format(low)} to ${format(high)}`,
  };
}

/** Judges who are further apart than random ones fit no theta, and so have no interval. */
export function hasInterval({ interval }: Concentration): boolean {
  return interval.high !== 0;
}

function thetaSentences(concentration: Concentration, input: ReportInput): Sentence[] {
  if (!hasInterval(concentration)) {
    return [{ text: 'theta = 0 and alpha = 0', figures: [{ name: 'Theta', value: '0' }] }];
  }
  const interval = intervalName(input.request.level);
  const theta = formatTheta(concentration);
  const alpha = formatTheta(concentration, input.panel.itemCount);
  return [
    {
      text: `theta = ${theta.value}, ${interval} ${theta.interval}`,
      figures: [
        { name: 'Theta', value: theta.value, note: 'trust the interval more than this value' },
        { name: interval, value: theta.interval, note: '0 would be chance' },
      ],
    },
    {
      text: `alpha = ${alpha.value}, ${interval} ${alpha.interval}`,
      figures: [{ name: 'Alpha', value: alpha.value, note: `theta × items: ${alpha.interval}` }],
    },
  ];
}

/** Explains a theta that would be misread if it stood alone. */
function thetaCautions(concentration: Concentration, agreement: Agreement): Caution[] {
  if (concentration.theta === null) {
    const message = 'No judge contradicts the consensus, so only the lower end is known.';
    return [{ code: 'THETA_UNBOUNDED', message }];
  }
  if (!hasInterval(concentration)) {
    const message = 'These judges are further apart than the model expects at any theta.';
    return [{ code: 'THETA_BELOW_MODEL', message }];
  }
  const excludesChance = concentration.interval.low !== 0;
  if (excludesChance && !judgesAgree(agreement)) {
    const message =
      'The test finds no agreement, so this may be luck, or opposed camps, which the model does not describe.';
    return [{ code: 'THETA_WITHOUT_AGREEMENT', message }];
  }
  return [];
}

/** Rankings that allow no test of agreement allow no theta either, and get no such section. */
export function thetaSection(input: ReportInput): Section | undefined {
  const { agreement, concentration, noConcentrationReason } = input.findings;
  if (!agreement || input.request.intervals === false) return undefined;
  // Judges who saw different items have no theta, which is only said to a user who asks for it.
  if (isDesign(input.panel) && input.request.intervals !== true) return undefined;

  const id = 'theta';
  const title = 'Mallows model with an unknown centre';
  if (concentration === undefined) return { id, title };
  if (concentration === null) {
    if (noConcentrationReason !== undefined) {
      return { id, title, noResultReason: noConcentrationReason };
    }
    const notice = 'Theta would take a while, and is left out.';
    return { id, title, leftOutNotice: withFlags(notice, 'it', input.style) };
  }
  const onCamps = hasCamps(input)
    ? ['These judges seem to form camps, so do not rely on this theta.']
    : [];
  return {
    id,
    title: `${title} (${concentration.panels.toLocaleString('en')} simulated panels)`,
    sentences: [
      ...thetaSentences(concentration, input),
      ...MEANING_OF_THETA.concat(onCamps).map((text) => ({ text })),
    ],
    notes: ['These come from simulated panels with the same ties as the real judges.'],
    cautions: thetaCautions(concentration, agreement),
  };
}
