import { useEffect, useMemo, useState, type DependencyList } from 'react';
import { retryAcrossRestarts } from './connection.js';

/** The state of an asynchronous question: still loading, or settled with a value or an error. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: Error;
  readonly loading: boolean;
}

/** An answer whose question can be put again. */
export interface RetriableAnswer<Value> extends Answer<Value> {
  /** Asks again if the answer is an error. A form calls this when it is submitted unchanged. */
  readonly retry: () => void;
}

/**
 * Runs `ask`, and runs it again whenever the dependencies change. If it fails because the server is
 * unreachable, it is retried when the server is back. The signal aborts when the answer is no
 * longer wanted. No render gets the answer to an earlier question: the first render after a change
 * already sees `loading`.
 */
export function useAnswer<Value>(
  ask: (options: { signal: AbortSignal }) => Promise<Value>,
  dependencies: DependencyList,
): RetriableAnswer<Value> {
  const [retries, setRetries] = useState(0);
  // Each set of dependencies gets a new identity, which tells whether an answer belongs to it.
  const question = useMemo(() => Symbol(), [retries, ...dependencies]);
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

  const answer: Answer<Value> = settled?.question === question ? settled.answer : { loading: true };
  function retry(): void {
    if (answer.error) setRetries(retries + 1);
  }
  return { ...answer, retry };
}
