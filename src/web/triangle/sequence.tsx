// A list of integers in the forms that the OEIS takes. A b-file is its format for many terms, with
// one index and one term to a line.
import type { ReactNode } from 'react';
import { formatBFile, warnOfLongTerm } from '../../text/b-file.js';
import { CopyButton } from '../components/controls.js';
import { formatGrouped } from '../format.js';
import { saveFile } from '../save.js';

/** The OEIS lists only the first terms of a sequence, so a search with more could miss it. */
const SEARCHED_TERMS = 10;

/** A browser takes seconds to lay out millions of digits, so only about this many are shown. */
const MAX_SHOWN_DIGITS = 200_000;

/** How many terms are shown. A term is never cut, so the one that passes the bound is the last. */
function countShownTerms(terms: readonly string[]): number {
  let digits = 0;
  for (const [index, term] of terms.entries()) {
    digits += term.length;
    if (digits > MAX_SHOWN_DIGITS) return index + 1;
  }
  return terms.length;
}

interface Props {
  /** Names the terms for assistive technology. */
  readonly label: string;
  /** In decimal. */
  readonly terms: readonly string[];
  /** The index of the first term in the b-file. Without it, no b-file is offered. */
  readonly firstIndex?: number;
  readonly fileName: string;
}

/** The terms, with the means to copy them, to download them and to look them up. */
export function Sequence({ label, terms, firstIndex, fileName }: Props): ReactNode {
  const shown = terms.slice(0, countShownTerms(terms));
  const searchUrl = `https://oeis.org/search?q=${terms.slice(0, SEARCHED_TERMS).join(',')}`;
  const warning = firstIndex === undefined ? undefined : warnOfLongTerm(terms, firstIndex);

  function download(index: number): void {
    saveFile(fileName, new Blob([formatBFile(terms, index)], { type: 'text/plain' }));
  }

  return (
    <>
      <output className="digits" aria-label={label} tabIndex={0}>
        {shown.join(', ')}
      </output>
      {shown.length < terms.length && (
        <small>
          These are the first {formatGrouped(shown.length)} of {formatGrouped(terms.length)} terms.
          A copy or a b-file has them all.
        </small>
      )}
      <div className="controls links">
        <CopyButton text={terms.join(', ')} label="Copy terms" />
        {firstIndex !== undefined && (
          <button onClick={() => download(firstIndex)}>Download b-file</button>
        )}
        <a href={searchUrl} rel="noreferrer">
          Search the OEIS
        </a>
      </div>
      {warning && <p role="note">{warning}</p>}
    </>
  );
}
