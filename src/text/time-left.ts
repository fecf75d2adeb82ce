import { twoDigits } from './figures.js';

/** Workers report in bursts, so a shorter time says little about their pace. */
const SETTLING_SECONDS = 1;

const [HOUR, DAY, YEAR] = [3600, 86_400, 365.25 * 86_400];

export function inWords(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 1.5 * HOUR) return `${Math.round(seconds / 60)} min`;
  if (seconds < 2 * DAY) return `${(seconds / HOUR).toFixed(1)} h`;
  return seconds < 2 * YEAR
    ? `${twoDigits(seconds / DAY)} days`
    : `${twoDigits(seconds / YEAR)} years`;
}

/**
 * Turns each report of progress, with its time, into the time left, or into nothing while that is
 * unknown. The pace counts from the first report, since resumed work does not start at 0.
 */
export function timeLeft(): (share: number, seconds: number) => string {
  let first = { share: Infinity, seconds: 0 };
  return (share, seconds) => {
    if (share < first.share) first = { share, seconds };
    const [done, elapsed] = [share - first.share, seconds - first.seconds];
    if (done === 0 || share >= 1 || elapsed < SETTLING_SECONDS) return '';
    return `about ${inWords(((1 - share) * elapsed) / done)} left`;
  };
}
