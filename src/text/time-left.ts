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
 * Writes a duration in a unit that suits it, such as "45 s" or "2.5 h". A unit is used only from
 * 1.5 or 2 of that unit on, since rounding to "1 min" would be too coarse.
 */
export function formatDuration(seconds: number): string {
  if (seconds < 1.5 * MINUTE) return `${Math.ceil(seconds)} s`;
  if (seconds < 1.5 * HOUR) return `${Math.round(seconds / MINUTE)} min`;
  if (seconds < 2 * DAY) return `${(seconds / HOUR).toFixed(1)} h`;
  if (seconds < 2 * YEAR) return `${twoDigits(seconds / DAY)} days`;
  return `${twoDigits(seconds / YEAR)} years`;
}

/**
 * Makes a function that follows the progress of one computation. That function takes the fraction
 * of the work that is done and the current time in seconds. It returns words such as "about 3 min
 * left", or an empty text while the pace is unknown.
 */
export function trackTimeLeft(): (fraction: number, seconds: number) => string {
  // The pace counts from the lowest fraction reported, since resumed work does not start at 0.
  let start = { fraction: Infinity, seconds: 0 };
  return (fraction, seconds) => {
    if (fraction < start.fraction) start = { fraction, seconds };
    const fractionDone = fraction - start.fraction;
    const elapsed = seconds - start.seconds;
    if (fractionDone === 0 || fraction >= 1 || elapsed < SETTLING_SECONDS) return '';
    const secondsLeft = ((1 - fraction) * elapsed) / fractionDone;
    return `about ${formatDuration(secondsLeft)} left`;
  };
}
