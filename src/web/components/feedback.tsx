// What the page shows in place of a result that is wrong, outdated or not yet there.
import type { ReactNode } from 'react';
import { formatErrorMessage } from '../errors.js';
import type { Answer } from '../answer.js';
import { useIsServerAway } from '../connection.js';

/** Shows an error, if there is one. Advice in the server's message is put in the page's terms. */
export function ErrorMessage({ error }: { error?: Error }): ReactNode {
  return error && <p role="alert">{formatErrorMessage(error)}</p>;
}

/** Says what the page is busy with, or else that it is held up by a server that does not answer. */
export function Working({ text = 'Working…' }: { text?: string }): ReactNode {
  const isServerAway = useIsServerAway();
  return <p role="status">{isServerAway ? 'Waiting for the server to answer…' : text}</p>;
}

interface ShowAnswerProps<Value> {
  readonly answer: Answer<Value | undefined>;
  /** Given while the answer's form is edited. It is shown in place of the outdated answer. */
  readonly staleNotice?: string | false;
  readonly children: (value: Value) => ReactNode;
}

/** Renders an answer's value through `children`, or else its error, or that it is on its way. */
export function ShowAnswer<Value>(props: ShowAnswerProps<Value>): ReactNode {
  const { answer, staleNotice, children } = props;
  if (typeof staleNotice === 'string') return <p role="status">{staleNotice}</p>;
  if (answer.error) return <ErrorMessage error={answer.error} />;
  if (answer.value === undefined) return answer.loading && <Working />;
  return <div>{children(answer.value)}</div>;
}
