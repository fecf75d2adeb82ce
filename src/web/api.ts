import { useEffect, useMemo, useState, type DependencyList } from 'react';
import { createClient, type Client } from '../client/index.js';
import { throughRestarts } from './connection.js';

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
  readonly loading: boolean;
}

/** Asks again whenever the dependencies change, or the server is back. No render gets the answer to an earlier question. */
export function useAnswer<Value>(
  ask: (options: { signal: AbortSignal }) => Promise<Value>,
  dependencies: DependencyList,
): Answer<Value> {
  const question = useMemo(() => Symbol(), dependencies);
  const [settled, setSettled] = useState<{ question: symbol; answer: Answer<Value> }>();
  useEffect(() => {
    const controller = new AbortController();
    const settle = (answer: Answer<Value>): void => {
      if (!controller.signal.aborted) setSettled({ question, answer });
    };
    const { signal } = controller;
    throughRestarts(() => ask({ signal }), signal).then(
      (value) => settle({ value, loading: false }),
      (error: Error) => settle({ error, loading: false }),
    );
    return () => controller.abort();
  }, [question]);
  return settled?.question === question ? settled.answer : { loading: true };
}
