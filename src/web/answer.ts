import { useEffect, useMemo, useState, type DependencyList } from 'react';
import { retryAcrossRestarts } from './connection.js';

/** The state of an asynchronous question: still loading, or settled with a value or an error. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: Error;
  readonly loading: boolean;
}

/**
 * Runs `ask`, and runs it again whenever the dependencies change. If it fails because the server is
 * unreachable, it is retried when the server is back. The
 * signal aborts when the answer is no longer wanted. No render gets the answer to an earlier
 * question: the first render after a change already sees `loading`.
 */
export function useAnswer<Value>(
  ask: (options: { signal: AbortSignal }) => Promise<Value>,
  dependencies: DependencyList,
): Answer<Value> {
  // Each set of dependencies gets a new identity, which tells whether an answer belongs to it.
  const question = useMemo(() => Symbol(), dependencies);
  const [settled, setSettled] = useState<{ question: symbol; answer: Answer<Value> }>();

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    function settle(answer: Answer<Value>): void {
      if (!signal.aborted) setSettled({ question, answer });
    }
    retryAcrossRestarts(() => ask({ signal }), signal).then(
      (value) => settle({ value, loading: false }),
      (error: Error) => settle({ error, loading: false }),
    );
    return () => controller.abort();
  }, [question]);

  return settled?.question === question ? settled.answer : { loading: true };
}
