import type { ReactNode } from 'react';
import type { ReadOptions } from '../../reading/types.js';
import type { Asking, Offer } from './read.js';

function Preview({ preview: [headings, ...rows] = [] }: Offer): ReactNode {
  if (!headings) return <small>This leads to another question.</small>;
  return (
    <table aria-label="The first ranks">
      <thead>
        <tr>
          {headings.map((heading, c) => (
            <th key={c}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, r) => (
          <tr key={r}>
            {row.map((cell, c) => (
              <td key={c}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** A question of the reader, which stands in place of a result. */
export function Ask({
  question,
  offers,
  onChoose,
}: Asking & { onChoose: (options: ReadOptions) => void }): ReactNode {
  return (
    <section className="ask">
      <h2>How should this be read?</h2>
      <p role="alert">{question}</p>
      <ul>
        {offers.map((offer, at) => (
          <li key={at}>
            <button type="button" onClick={() => onChoose(offer.options)}>
              {offer.description}
            </button>
            <Preview {...offer} />
          </li>
        ))}
      </ul>
    </section>
  );
}
