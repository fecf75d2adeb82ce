import { baseline } from './baseline.js';

export const figure = (value) =>
  Number(value.toPrecision(value < 1 ? 2 : 3)).toLocaleString('en', { maximumFractionDigits: 6 });

function report(work, measured, target, met) {
  if (!met) process.exitCode = 1;
  console.log(
    `${work.padEnd(62)} ${measured.padEnd(30)} ${target.padEnd(16)} ${met ? 'met' : 'MISSED'}`,
  );
}

const memoryOf = (megabytes) => (megabytes ? `, ${figure(megabytes)} MB` : '');

export function withinB(work, seconds, target, megabytes) {
  const ratio = seconds / baseline();
  report(
    work,
    `${figure(seconds)} s = ${figure(ratio)} B${memoryOf(megabytes)}`,
    `≤ ${target} B`,
    ratio <= target,
  );
}

export function fasterThan(work, seconds, baselineSeconds, target, megabytes) {
  const ratio = baselineSeconds / seconds;
  report(
    work,
    `${figure(seconds)} s, ${figure(ratio)}× faster${memoryOf(megabytes)}`,
    `≥ ${target}×`,
    ratio >= target,
  );
}

export function atMost(work, value, target, unit) {
  if (Number.isNaN(value)) console.log(`${work.padEnd(62)} not measured on this system`);
  else report(work, `${figure(value)} ${unit}`, `≤ ${figure(target)} ${unit}`, value <= target);
}

export function atLeast(work, value, target, unit) {
  report(work, `${figure(value)} ${unit}`, `≥ ${figure(target)}`, value >= target);
}

/** A share of so many trials. It misses if it is more than two standard errors outside its bounds. */
export function shareWithin(work, share, trials, least, most) {
  // Trials that stand for runs of 0.5% add an error of their own.
  const error = Math.sqrt((share * (1 - share)) / trials + 0.002 ** 2);
  const [measured, plusMinus, from, to] = [share, error, least, most].map((x) =>
    (100 * x).toFixed(1),
  );
  const met = share >= least - 2 * error && share <= most + 2 * error;
  report(work, `${measured}% ± ${plusMinus}`, `${Number(from)} to ${Number(to)}%`, met);
}
