// The pieces that the results for two judges and for many judges share.
import type { ReactNode } from 'react';
import type { Figure } from '../../text/report/output.js';
import { CopyButton } from '../components/controls.js';

/** Named results side by side, each with a large value and a small note. */
export function Figures({ figures }: { figures: readonly Figure[] }): ReactNode {
  return (
    <dl className="results">
      {figures.map(({ name, value, note }, index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>
            <strong>{value}</strong> <small>{note}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** A result in a form to quote, with a button that copies it. `children` are further controls. */
export function Citation({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="citation">
      <blockquote>{text}</blockquote>
      <CopyButton text={text} label="Copy the sentence" />
      {children}
    </div>
  );
}
