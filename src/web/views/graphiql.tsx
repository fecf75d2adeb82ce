import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { pick, useGraphiQL, useGraphiQLActions } from '@graphiql/react';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { parse, print } from 'graphql';
import { createClient } from 'graphql-ws/client';
import { useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { ClientError } from '../../client/index.js';
import { navigate, parse as parseAddress, useAddress } from '../address.js';
import { savedToken } from '../api.js';
import { Choice } from '../components/controls.js';
import { throughRestarts } from '../connection.js';
import { examples } from '../examples.js';
import './graphiql.css';

interface Request {
  readonly query: string;
  readonly variables: string;
}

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
    const send = (): Promise<Response> =>
      fetch(input, { ...init, headers }).catch((cause: unknown) => {
        init?.signal?.throwIfAborted();
        throw new ClientError('NETWORK_ERROR', `No answer came from ${url}.`, { cause });
      });
    return throughRestarts(send, init?.signal ?? undefined);
  },
});

/** An editor reports late, by when another view may have the address. */
function remember(changes: Record<string, string>): void {
  if (parseAddress(location.hash).view === 'graphiql') navigate(changes, { replace: true });
}

/** Opens a query that an example or a link brings in a tab of its own, so that none is lost. */
function useTabFor({ query, variables }: Request, typed: RefObject<Request>): void {
  const { queryEditor, variableEditor, tabs } = useGraphiQL(
    pick('queryEditor', 'variableEditor', 'tabs'),
  );
  const actions = useGraphiQLActions();
  useEffect(() => {
    if (!queryEditor || !variableEditor) return;
    if (typed.current.query === query && typed.current.variables === variables) return;
    typed.current = { query, variables };
    const index = tabs.findIndex(
      (tab) => tab.query === query && (tab.variables ?? '') === variables,
    );
    if (index >= 0) return actions.changeTab(index);
    actions.addTab();
    queryEditor.setValue(query);
    variableEditor.setValue(variables);
  }, [query, variables, queryEditor, variableEditor]);
}

/** Whether the response in view is to a query or variables that have been edited since. */
function useIsStale(): boolean {
  const { queryEditor, variableEditor, tabs, activeTabIndex, isFetching } = useGraphiQL(
    pick('queryEditor', 'variableEditor', 'tabs', 'activeTabIndex', 'isFetching'),
  );
  const { id } = tabs[activeTabIndex];
  const inputs = JSON.stringify([queryEditor?.getValue(), variableEditor?.getValue()]);
  const [sent, setSent] = useState<Record<string, string | undefined>>({});
  useEffect(() => {
    if (isFetching) setSent((before) => ({ ...before, [id]: inputs }));
  }, [isFetching]);
  return (sent[id] ?? inputs) !== inputs;
}

/** GraphiQL's state is within reach only of its children. */
function Companion({ asked, typed }: { asked: Request; typed: RefObject<Request> }): ReactNode {
  useTabFor(asked, typed);
  // GraphiQL's bars claim the landmarks of a whole page.
  useEffect(() => {
    for (const bar of document.querySelectorAll('.graphiql-top-bar, .graphiql-status-bar'))
      bar.removeAttribute('role');
  }, []);
  return useIsStale() && <p role="status">This response is to the query before your edit.</p>;
}

export default function GraphiQLView(): ReactNode {
  const { params } = useAddress();
  const asked = {
    query: params.get('query') ?? exampleQuery(titles[0]),
    variables: params.get('variables') ?? '',
  };
  const [initial] = useState(asked);
  // What the editors last put in the address, which is no reason to open a tab.
  const typed = useRef(asked);
  function onEdit(changes: Partial<Request>): void {
    typed.current = { ...typed.current, ...changes };
    remember({ ...typed.current });
  }
  return (
    <>
      <div className="examples">
        <h1>Ask the API</h1>
        <Choice
          label="Example"
          options={{ '': 'Choose…', ...Object.fromEntries(titles.map((title) => [title, title])) }}
          value={titles.find((title) => exampleQuery(title) === asked.query) ?? ''}
          onChange={({ target }) =>
            target.value && navigate({ query: exampleQuery(target.value), variables: null })
          }
        />
      </div>
      <GraphiQL
        transport={transport}
        storage={noStorage}
        initialQuery={initial.query}
        initialVariables={initial.variables || undefined}
        // An empty parameter would be dropped, and bring the first example back.
        onEditQuery={(query) => onEdit({ query: query || ' ' })}
        onEditVariables={(variables) => onEdit({ variables })}
      >
        <GraphiQL.Footer>
          <Companion asked={asked} typed={typed} />
        </GraphiQL.Footer>
      </GraphiQL>
    </>
  );
}
