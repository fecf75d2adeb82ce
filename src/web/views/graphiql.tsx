import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { parse, print } from 'graphql';
import { createClient } from 'graphql-ws/client';
import { useState, type ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { savedToken } from '../api.js';
import { Choice } from '../components/controls.js';
import { examples } from '../examples.js';

const url = new URL('graphql', location.href).href;
const titles = Object.keys(examples);
const exampleQuery = (title: string): string => print(parse(examples[title]));

/** The address holds the state, so GraphiQL must not restore another from the browser. */
const noStorage = { getItem: () => null, setItem() {}, removeItem() {}, clear() {}, length: 0 };

const transport = createTransport({
  url,
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({ url: url.replace(/^http/, 'ws'), retryAttempts: 0 }),
  fetch(input, init) {
    const [headers, token] = [new Headers(init?.headers), savedToken()];
    if (token && !headers.has('authorization')) headers.set('authorization', `Bearer ${token}`);
    return fetch(input, { ...init, headers });
  },
});

export default function GraphiQLView(): ReactNode {
  const { params } = useAddress();
  const query = params.get('query') ?? exampleQuery(titles[0]);
  // GraphiQL reads its query once. It starts again when the address changes other than by typing.
  const [editor, setEditor] = useState({ key: 0, query });
  if (editor.query !== query) setEditor({ key: editor.key + 1, query });
  function onEditQuery(typed: string): void {
    // An empty parameter would be dropped, and bring the first example back.
    setEditor((current) => ({ ...current, query: typed || ' ' }));
    navigate({ query: typed || ' ' }, { replace: true });
  }
  return (
    <>
      <Choice
        label="Example"
        options={{ '': 'Choose…', ...Object.fromEntries(titles.map((title) => [title, title])) }}
        value={titles.find((title) => exampleQuery(title) === query) ?? ''}
        onChange={({ target }) =>
          target.value && navigate({ query: exampleQuery(target.value), variables: null })
        }
      />
      <GraphiQL
        key={editor.key}
        transport={transport}
        storage={noStorage}
        initialQuery={query}
        initialVariables={params.get('variables') ?? undefined}
        onEditQuery={onEditQuery}
        onEditVariables={(variables) => navigate({ variables }, { replace: true })}
      />
    </>
  );
}
