// The errors for a request that exceeds a limit. Each one names the limit and how to set it.
import { errorFor, type DisarrayError, type MessagePart } from '../errors.js';
import type { AdviceName } from '../text/advice.js';
import { twoDigits } from '../text/figures.js';
import { flagOf } from '../text/flags.js';
import { formatDuration } from '../text/time-left.js';
import { MEGABYTE } from '../units.js';
import { limitSettings, variableOf, type LimitName, type Limits } from './limits.js';

/** A clause that names a limit, its value and the settings that change it. */
export function describeLimit(limits: Limits, name: LimitName): string {
  return `the limit ${name} is ${limits[name]} (set by ${variableOf(name)} or ${flagOf(name)})`;
}

/** What a refusal says after it has named the limit. */
export interface RefusalDetails {
  /** A further sentence, which reads the same in the API, the command and the explorer. */
  readonly remark?: string;
  readonly advice?: readonly AdviceName[];
}

/** The error for an exceeded limit. Its message reads "<excess>, but the limit <name> is …". */
export function limitExceeded(
  limits: Limits,
  name: LimitName,
  excess: string | readonly MessagePart[],
  { remark, advice }: RefusalDetails = {},
): DisarrayError {
  const fact = [excess, `, but ${describeLimit(limits, name)}.`].flat();
  if (remark) fact.push(` ${remark}`);
  return errorFor({ code: 'LIMIT_EXCEEDED', fact, advice });
}

/** The error for a request that would be accepted if the service had less to do. */
export function busy(limits: Limits, name: LimitName, reason: string): DisarrayError {
  const fact = [`${reason}: ${describeLimit(limits, name)}.`];
  return errorFor({ code: 'BUSY', fact, advice: ['tryAgain'] });
}

/** The error for an operation that began, and was still running at the time limit. */
export function outOfTime(limits: Limits): DisarrayError {
  const fact = [`The operation ran out of time: ${describeLimit(limits, 'timeoutSeconds')}.`];
  return errorFor({ code: 'TIMEOUT', fact });
}

/** Refuses an argument whose value is above a limit. */
export function requireWithin(
  limits: Limits,
  name: LimitName,
  argument: string,
  value: number,
): void {
  if (value <= limits[name]) return;
  const { max } = limitSettings[name];
  const remark = value > max ? `It can be set no higher than ${max}.` : undefined;
  throw limitExceeded(limits, name, [{ argument }, ` is ${value}`], { remark });
}

/** An estimated size, such as "about 310 MB". */
export function roughSize(bytes: number): string {
  return `about ${twoDigits(bytes / MEGABYTE)} MB`;
}

/**
 * An estimated time, such as "about 58 min (3,500 s)". The seconds are there for a user who wants
 * to raise the limit, and are left out where no limit can be set that high.
 */
export function roughTime(seconds: number): string {
  const inLargestUnit = formatDuration(seconds);
  const inSeconds = `${twoDigits(seconds)} s`;
  if (inLargestUnit.endsWith(' s')) return `about ${inSeconds}`;
  if (seconds > limitSettings.timeoutSeconds.max) return `about ${inLargestUnit}`;
  return `about ${inLargestUnit} (${inSeconds})`;
}
