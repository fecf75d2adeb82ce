// Takes off what copying adds to a text: colours, a code fence, a prompt, and knitr's marks.
import type { ReadOptions, Skipped } from '../types.js';
import { isLongText, requireWithinLimit } from './limits.js';
import { countOf, skippedLine, type Source } from './source.js';

const ESCAPE = '\x1b';

/** Matches a terminal's code for a colour, such as the escape character and `[1;32m`. */
const COLOUR = new RegExp(`${ESCAPE}\\[[\\d;]{0,20}m`, 'g');

/** Matches the line ends of Windows and of old Macs, and one that was converted twice. */
const FOREIGN_LINE_END = /\r\r\n|\r\n?/g;

/** Matches the start of any text that may have a fence, a prompt or knitr's marks. */
const WRAPPED_START = /^\s*(```|~~~|>|In \[|Out\[|#[#>] )/;

/** Matches a line that opens or closes a block of code in Markdown, such as `~~~csv`. */
const FENCE = /^\s*(```|~~~)[\w-]*\s*$/;

/** Matches a command in Python, R or Jupyter: `>>> df`, `> print(x)`, `In [3]:` or `Out[3]:`. */
const COMMAND = /^(>>> |> [A-Za-z.][\w.$]*(\(.*\))? *$|In \[\d+\]:|Out\[\d+\]: *$)/;

/** Matches a prompt that waits for the next command: `>` or `>>>`. */
const EMPTY_PROMPT = /^(>|>>>) *$/;

/** Matches the `## ` or `#> ` that knitr puts before each line of R's output. */
const KNITR_MARK = /^#[#>]( |$)/;

interface Unwrapped {
  readonly source: Source;
  readonly skipped: Skipped[];
}

function unwrapLines(lines: readonly string[]): Unwrapped {
  let start = lines.findIndex((line) => line.trim() !== '');
  let end = lines.length;
  if (FENCE.test(lines[start]) && FENCE.test(lines[end - 1])) {
    start++;
    end--;
  }

  const commands: Skipped[] = [];
  while (start < end - 1 && COMMAND.test(lines[start])) {
    commands.push(skippedLine({ line: start + 1, text: lines[start] }, 'command'));
    start++;
  }
  if (commands.length > 0 && EMPTY_PROMPT.test(lines[end - 1])) end--;

  let kept = lines.slice(start, end);
  if (kept.every((line) => KNITR_MARK.test(line))) {
    kept = kept.map((line) => line.replace(KNITR_MARK, ''));
  }
  return { source: { text: kept.join('\n'), firstLine: start + 1 }, skipped: commands };
}

/** Returns the data within a pasted text, with \n for every line end, and the commands left out. */
export function unwrap(pasted: string, options: ReadOptions): Unwrapped {
  // A replacement takes memory for each match, so the matches are counted first.
  for (const mark of ['\n', '\r', ESCAPE]) {
    requireWithinLimit('lines', countOf(mark, pasted), options);
  }
  const text = pasted.replace(COLOUR, '').replace(FOREIGN_LINE_END, '\n');
  const source = { text: text.endsWith('\n') ? text.slice(0, -1) : text, firstLine: 1 };
  if (!WRAPPED_START.test(text) || isLongText(source, options)) return { source, skipped: [] };
  return unwrapLines(text.trimEnd().split('\n'));
}
