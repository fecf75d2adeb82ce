import { useEffect, useRef, type ReactNode } from 'react';
import type { ReadOptions } from '../../reading/types.js';
import type { Preview, ReaderQuestion } from './read.js';
import { optionLabels } from './reading-options.js';

function PreviewTable({ preview }: { preview: Preview }): ReactNode {
  return (
    <table aria-label="The first ranks">
      <thead>
        <tr>
          {preview.headings.map((heading, column) => (
            <th key={column}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {preview.rows.map((row, index) => (
          <tr key={index}>
            {row.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  readonly asked: ReaderQuestion;
  /** Whether the page shows a grid in which the user can state the roles of the columns. */
  readonly hasGrid: boolean;
  /** Gets all the options with which to read the input next. */
  readonly onChoose: (options: ReadOptions) => void;
}

/** Asks how an ambiguous input should be read. It stands in place of a result, or above it. */
export function ReaderQuestionCard({ asked, hasGrid, onChoose }: Props): ReactNode {
  // The grid and the reading options open above the question, and can push it off the screen. A
  // user who is at work in the grid has seen the question already, and must not lose the place.
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    const isInGrid = Boolean(document.activeElement?.closest('.roles'));
    if (!isInGrid) card.current?.scrollIntoView({ block: 'nearest' });
  }, [asked]);

  return (
    <section ref={card} className="ask">
      <h2>{asked.choices.length > 0 ? 'How should this be read?' : 'This cannot be read'}</h2>
      <p role="alert">
        {asked.question}
        {asked.openOption &&
          ` Choose one below, or type its name or its position in the field “${optionLabels[asked.openOption]}” of the reading options.`}
      </p>
      <ul>
        {asked.choices.map(({ description, options, preview, leadsToQuestion }, index) => (
          <li key={index}>
            <button type="button" onClick={() => onChoose(options)}>
              {description}
            </button>
            {preview && <PreviewTable preview={preview} />}
            {leadsToQuestion && <small>This leads to another question.</small>}
          </li>
        ))}
      </ul>
      {hasGrid && <p>You can also say what each column is, in the grid above.</p>}
    </section>
  );
}
