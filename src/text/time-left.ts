// Durations in words, and the time that a long computation has left.
import { twoDigits } from './figures.js';

/** Workers report in bursts, so a shorter time than this says little about their pace. */
const SETTLING_SECONDS = 1;

// The units of time, in seconds.
const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const YEAR = 365.25 * DAY;

/**
 * Writes a duration in a unit that suits it, such as "45 s" or "2.5 h". Each unit takes over only
 * at one and a half or two of itself, since rounding to "1 min" would hide too much.
 */
export function formatDuration(seconds: number): string {
  if (seconds < 1.5 * MINUTE) return `${Math.ceil(seconds)} s`;
  if (seconds < 1.5 * HOUR) return `${Math.round(seconds / MINUTE)} min`;
  if (seconds < 2 * DAY) return `${(seconds / HOUR).toFixed(1)} h`;
  if (seconds < 2 * YEAR) return `${twoDigits(seconds / DAY)} days`;
  return `${twoDigits(seconds / YEAR)} years`;
}

/**
 * Makes a function that follows the progress of one computation. That function takes the share of
 * the work that is done and the clock's time in seconds. It returns words such as "about 3 min
 * left", or an empty text while the pace is unknown.
 */
export function trackTimeLeft(): (share: number, seconds: number) => string {
  // The pace counts from the lowest share reported, since resumed work does not start at 0.
  let start = { share: Infinity, seconds: 0 };
  return (share, seconds) => {
    if (share < start.share) start = { share, seconds };
    const shareDone = share - start.share;
    const elapsed = seconds - start.seconds;
    if (shareDone === 0 || share >= 1 || elapsed < SETTLING_SECONDS) return '';
    const secondsLeft = ((1 - share) * elapsed) / shareDone;
    return `about ${formatDuration(secondsLeft)} left`;
  };
}
