// A workbook keeps a date or a time as a number of days, and only the cell's style tells it from a
// score. Such a number becomes the text that a CSV file would have.
import type { Cell } from '../../cells.js';
import { attribute, contentOf, elements } from './xml.js';

/** Turns the number in a cell into what the cell shows. */
export type Style = (value: number) => Cell;

const SECONDS_IN_A_DAY = 86_400;
const MILLISECONDS_IN_A_DAY = 1000 * SECONDS_IN_A_DAY;
const MILLISECONDS_IN_AN_HOUR = 3_600_000;

/** Day 0 of a workbook, in days from 1970. It is the end of 1899, or on old Macs 1 January 1904. */
const DAY_ZERO = { usual: -25569, from1904: -24107 };

/** Matches the ids of the built-in formats of dates: 14 to 17, 22, 27 to 36, and 50 to 58. */
const BUILT_IN_DATE = /^(1[4-7]|2[27-9]|3[0-6]|5[0-8])$/;

/** Matches the ids of the built-in formats of times: 18 to 21, and 45 to 47. */
const BUILT_IN_TIME = /^(1[89]|2[01]|4[5-7])$/;

/** Excel allows no longer code for a format. */
const LONGEST_CODE = 255;

/** Matches what has letters in a code but shows no date: `"days"`, `\d`, `[Red]` or `General`. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi;

/** Matches a year, a day or the name of a month in a code such as `yyyy-mm-dd`. */
const DATE_FIELD = /[yd]|mmm/i;

/** Matches hours or seconds in a code such as `[h]:mm:ss`. */
const TIME_FIELD = /[hs]/i;

/** Matches the end of a timestamp that says nothing: no fraction, and perhaps midnight. */
const EMPTY_TIME = /(T00:00:00)?\.000Z/;

/** Returns a text such as "2024-03-01T09:30:00.000Z" for a number of days from 1970. */
function timestampOf(days: number): string {
  const date = new Date(Math.round(days * MILLISECONDS_IN_A_DAY));
  return Number.isNaN(date.getTime()) ? '#DATE!' : date.toISOString();
}

/** Shows a duration such as "26:03:07.500". A negative one becomes a number of seconds. */
function showTime(days: number): Cell {
  if (days < 0) return days * SECONDS_IN_A_DAY;
  const hours = Math.floor(Math.round(days * MILLISECONDS_IN_A_DAY) / MILLISECONDS_IN_AN_HOUR);
  const minutesAndSeconds = timestampOf(days).slice('1970-01-01T00'.length, -'Z'.length);
  return `${hours}${minutesAndSeconds.replace('.000', '')}`;
}

function kindOfFormat(id: string, code: string | undefined): 'date' | 'time' | 'number' {
  if (code === undefined) {
    if (BUILT_IN_DATE.test(id)) return 'date';
    return BUILT_IN_TIME.test(id) ? 'time' : 'number';
  }
  const fields = code.slice(0, LONGEST_CODE).replace(DECORATION, '');
  if (DATE_FIELD.test(fields)) return 'date';
  return TIME_FIELD.test(fields) ? 'time' : 'number';
}

/** Reads the styles of a workbook, in the order by which its cells refer to them. */
export function readStyles(xml: string, countsFrom1904: boolean): Style[] {
  // Conditional formats have <numFmt> elements too, elsewhere, whose ids mean nothing to a cell.
  const codes = new Map<string, string>();
  for (const format of elements(contentOf(xml, 'numFmts') ?? '', 'numFmt')) {
    codes.set(attribute(format, 'numFmtId'), attribute(format, 'formatCode'));
  }
  const dayZero = countsFrom1904 ? DAY_ZERO.from1904 : DAY_ZERO.usual;
  const styles = {
    date: (days: number) => timestampOf(dayZero + days).replace(EMPTY_TIME, ''),
    time: showTime,
    number: (value: number) => value,
  };
  return Array.from(elements(contentOf(xml, 'cellXfs') ?? '', 'xf'), (style) => {
    const id = attribute(style, 'numFmtId');
    return styles[kindOfFormat(id, codes.get(id))];
  });
}
