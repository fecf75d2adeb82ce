// What many judges' rankings show, in the words of the command line and of the explorer alike.

interface Agreement {
  readonly kendallW: number;
  readonly pValue: number;
  readonly shuffles: number | null;
}

interface Theta {
  readonly theta: number | null;
  readonly interval: { readonly low: number; readonly high: number | null };
}

/** The level at which every report calls a result significant. */
export const LEVEL = 0.05;
/** The F approximation is not known to hold further out. */
const LEAST_APPROXIMATED = 1e-4;

/** Simulated figures deserve no more digits. */
const threeDigits = (value: number): string => String(Number(value.toPrecision(3)));

export const doAgree = ({ pValue }: Agreement): boolean => pValue <= LEVEL;

export function findingOf(agreement: Agreement, judges: number): string {
  const { kendallW, pValue, shuffles } = agreement;
  const floor = shuffles === null ? LEAST_APPROXIMATED : 1 / (shuffles + 1);
  const p = pValue <= floor ? `at most ${floor}` : `= ${threeDigits(pValue)}`;
  const method =
    shuffles === null ? 'F approximation' : `${shuffles.toLocaleString('en')} shuffles`;
  const who = `The ${judges.toLocaleString('en')} judges`;
  const figures = `Kendall's W = ${threeDigits(kendallW)}, p ${p} (${method})`;
  if (doAgree(agreement)) return `${who} agree more than by chance: ${figures}.`;
  const power = kendallW > 0.5 ? 'So few rankings can be this alike by luck, and any' : 'Any';
  return `${who} agree no more than by chance: ${figures}. ${power} ordering of theirs may be noise.`;
}

/** With `scale` as the number of items, for alpha. */
export function thetaText(
  { theta, interval: { low, high } }: Theta,
  scale = 1,
): { value: string; interval: string } {
  const from = threeDigits(scale * low);
  return {
    value: theta === null ? 'infinite' : threeDigits(scale * theta),
    interval: high === null ? `${from} or more` : `${from} to ${threeDigits(scale * high)}`,
  };
}

/** What an estimate alone would leave to be misread. */
export function cautionOnTheta(
  { theta, interval }: Theta,
  agreement: Agreement,
): string | undefined {
  if (theta === null) return 'No judge contradicts the consensus, so only the lower end is known.';
  if (interval.high === 0)
    return 'These judges are further apart than the model expects at any theta.';
  if (interval.low === 0 || doAgree(agreement)) return undefined;
  return 'The test finds no agreement, so this may be luck, or opposed camps, which the model does not describe.';
}

/** Says where 95% intervals of places were measured to hold the true place less than 92% of the time. */
export function cautionOnPlaces(
  judges: number,
  items: number,
  agreement?: Agreement | null,
): string | undefined {
  const narrow = 'the intervals of places are too narrow to be trusted.';
  const fewest = items > 20 ? 10 : 5;
  if (judges < fewest) return `With fewer than ${fewest} judges, ${narrow}`;
  if (!agreement || !doAgree(agreement)) return `Without agreement, ${narrow}`;
  // The share of the spread of the items' mean ranks that is not noise.
  const reliability = (judges - 1 / agreement.kendallW) / (judges - 1);
  if (reliability >= Math.min(0.9, 1 - 5 / items)) return undefined;
  return `With such weak agreement on so many items, ${narrow}`;
}
