import { useEffect, useState, type DependencyList } from 'react';
import { createClient, type Client } from '../client/index.js';

const TOKEN_KEY = 'disarray-token';

export function savedToken(): string | undefined {
  return sessionStorage.getItem(TOKEN_KEY) ?? undefined;
}

/** The token lasts as long as the tab, and never enters the address. */
export function saveToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

export function api(): Client {
  return createClient({ url: 'graphql', token: savedToken() });
}

export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: Error;
  /** While this is true, `value` is the answer to the previous question. */
  readonly loading: boolean;
}

/** Asks again whenever the dependencies change, and abandons the question before. */
export function useAnswer<Value>(
  ask: (options: { signal: AbortSignal }) => Promise<Value>,
  dependencies: DependencyList,
): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({ loading: true });
  useEffect(() => {
    const controller = new AbortController();
    const settle = (next: Answer<Value>): void => {
      if (!controller.signal.aborted) setAnswer(next);
    };
    setAnswer(({ value }) => ({ value, loading: true }));
    ask({ signal: controller.signal }).then(
      (value) => settle({ value, loading: false }),
      (error: Error) => settle({ error, loading: false }),
    );
    return () => controller.abort();
  }, dependencies);
  return answer;
}
