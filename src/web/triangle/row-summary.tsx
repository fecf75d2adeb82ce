import type { ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { describeRowSummary } from '../../text/row-summary.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { ErrorMessage } from '../components/feedback.js';
import { waitForTypingPause } from './entries.js';

/** A few sentences on the shape of a stored row. */
export function RowSummary({ kind, n }: { kind: TriangleKind; n: number }): ReactNode {
  const { value: sentences, error } = useAnswer(
    async (options) => {
      await waitForTypingPause(options);
      return describeRowSummary(await api().rowSummary({ kind, n }, options));
    },
    [kind, n],
  );
  return (
    <div className="row-summary">
      <h2>The shape of row {n}</h2>
      <ErrorMessage error={error} />
      {sentences?.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
    </div>
  );
}
