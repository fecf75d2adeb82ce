// Reads a vector as R prints it, such as `[1] "a" "b"`, or a list of such vectors.
import { badInput } from '../../../errors.js';
import { isNumeric } from '../../cells.js';
import { oneColumn, type Grid } from '../../grid.js';
import { wordsOf, type TextRow } from '../separated/fields.js';
import type { Line, Source } from '../source.js';
import { separateAnnotations } from './annotations.js';

/** Matches `[1]` and a value at the start of a text, perhaps below a label such as `$Ann`. */
const FIRST_VECTOR = /^\s*((\$.+|\[\[1\]\])\n *)?\[1\] +[^\s[]/;

/** Matches the label of a list's member: `$Ann`, or `[[2]]` if it has no name. */
const LABEL = /^(\$|\[\[)/;

/** Matches the dollar sign of a label, and the backticks around a name that has spaces. */
const AROUND_NAME = /^\$`?|`$/g;

/** Each line starts with the position of its first value, which shows whether any value is lost. */
function readVector(lines: readonly Line[]): TextRow[] {
  const rows: TextRow[] = [];
  let nextPosition = 1;
  for (const { line, text } of lines) {
    if (LABEL.test(text)) continue;
    // R writes a quotation mark within a name as \", where CSV doubles it.
    const [position, ...cells] = wordsOf(text.replaceAll('\\"', '""'));
    if (position !== `[${nextPosition}]`) {
      throw badInput(
        `Line ${line} should go on with [${nextPosition}], as R prints a vector. ` +
          'Paste the whole print, with names in quotes.',
      );
    }
    nextPosition += cells.length;
    rows.push({ line, cells });
  }
  return rows;
}

function nameVector(lineAbove: Line | undefined, index: number): string {
  const label = lineAbove?.text.trim() ?? '';
  return label.startsWith('$') ? label.replace(AROUND_NAME, '') : `vector ${index + 1}`;
}

/** Reads one vector as a column, or several as a row each. Returns undefined for any other text. */
export function readRVectors(source: Source): Grid | undefined {
  if (!FIRST_VECTOR.test(source.text)) return undefined;
  const { lines, skipped } = separateAnnotations(source);
  const starts = [...lines.keys()].filter((at) => lines[at].words[0] === '[1]');
  const vectors = starts.map((start, index) => readVector(lines.slice(start, starts[index + 1])));
  if (vectors.length < 2) {
    return {
      format: { kind: 'printed', description: 'a vector printed by R' },
      rows: oneColumn(vectors.flat()),
      skipped,
      implied: { header: false },
    };
  }

  const rows = vectors.map((vector, index) => {
    const name = nameVector(lines[starts[index] - 1], index);
    return { line: vector[0].line, cells: [name, ...vector.flatMap(({ cells }) => cells)] };
  });
  const areScores = rows.every(({ cells }) => cells.slice(1).every(isNumeric));
  return {
    format: { kind: 'printed', description: 'vectors printed by R' },
    rows,
    skipped,
    implied: { header: false, layout: areScores ? 'judges-in-rows' : 'orderings-in-rows' },
  };
}
