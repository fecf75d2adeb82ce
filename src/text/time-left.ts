/** Workers report in bursts, so a shorter time says little about their pace. */
const SETTLING_SECONDS = 1;

function inWords(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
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
