// The GraphiQL view, in which a user writes and runs any operation. The query and its variables
// are kept in the URL, as the state of every other view is.
import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { pick, useGraphiQL, useGraphiQLActions } from '@graphiql/react';
import { createTransport } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { parse, print } from 'graphql';
import { createClient } from 'graphql-ws/client';
import { useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { ClientError } from '../../client/index.js';
import { navigate, parseFragment, useParams } from '../url-state.js';
import { savedToken } from '../api.js';
import { optionsFromNames, Select } from '../components/controls.js';
import { retryAcrossRestarts } from '../connection.js';
import { examples } from '../examples.js';
import './graphiql.css';

/** The texts of GraphiQL's two editors. */
interface EditorTexts {
  readonly query: string;
  readonly variables: string;
}

const endpoint = new URL('graphql', location.href).href;
const exampleTitles = Object.keys(examples);

/** The URL holds the state, so GraphiQL must not restore its own from local storage. */
const noStorage = { getItem: () => null, setItem() {}, removeItem() {}, clear() {}, length: 0 };

/** Gives an example without the indentation that it has in examples.ts. */
function exampleQuery(title: string): string {
  return print(parse(examples[title]));
}

/** Sends GraphiQL's requests as the other views do: with the saved token, and across restarts. */
function fetchLikeOtherViews(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const headers = new Headers(init?.headers);
  const token = savedToken();
  if (token && !headers.has('authorization')) headers.set('authorization', `Bearer ${token}`);
  const signal = init?.signal ?? undefined;

  async function send(): Promise<Response> {
    try {
      return await fetch(input, { ...init, headers });
    } catch (cause) {
      signal?.throwIfAborted();
      throw new ClientError('NETWORK_ERROR', `No answer came from ${endpoint}.`, { cause });
    }
  }
  return retryAcrossRestarts(send, signal);
}

const transport = createTransport({
  url: endpoint,
  supportedMethods: ['POST'],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({ url: endpoint.replace(/^http/, 'ws'), retryAttempts: 0 }),
  fetch: fetchLikeOtherViews,
});

/**
 * Saves the editors' texts in the URL, unless the user has moved to another view. That can happen
 * because an editor reports a change with some delay.
 */
function saveInUrl({ query, variables }: EditorTexts): void {
  if (parseFragment(location.hash).view !== 'graphiql') return;
  navigate({ query, variables }, { replace: true });
}

interface FooterProps {
  /** What the URL holds. */
  readonly asked: EditorTexts;
  /** What the editors last held. If the URL differs, an example or a link has changed it. */
  readonly lastEdited: RefObject<EditorTexts>;
}

/** Opens a new editor tab for a query from an example or a link, so that no edit is lost. */
function useTabForUrl({ asked: { query, variables }, lastEdited }: FooterProps): void {
  const { queryEditor, variableEditor, tabs } = useGraphiQL(
    pick('queryEditor', 'variableEditor', 'tabs'),
  );
  const actions = useGraphiQLActions();
  useEffect(() => {
    if (!queryEditor || !variableEditor) return;
    if (lastEdited.current.query === query && lastEdited.current.variables === variables) return;
    lastEdited.current = { query, variables };

    const existingTab = tabs.findIndex(
      (tab) => tab.query === query && (tab.variables ?? '') === variables,
    );
    if (existingTab >= 0) {
      actions.changeTab(existingTab);
      return;
    }
    actions.addTab();
    queryEditor.setValue(query);
    variableEditor.setValue(variables);
  }, [query, variables, queryEditor, variableEditor]);
}

/** Whether the response in view is to a query or variables that have been edited since. */
function useIsResponseStale(): boolean {
  const { queryEditor, variableEditor, tabs, activeTabIndex, isFetching } = useGraphiQL(
    pick('queryEditor', 'variableEditor', 'tabs', 'activeTabIndex', 'isFetching'),
  );
  const tabId = tabs[activeTabIndex].id;
  const texts = JSON.stringify([queryEditor?.getValue(), variableEditor?.getValue()]);
  const [sentByTab, setSentByTab] = useState<Record<string, string | undefined>>({});
  useEffect(() => {
    if (isFetching) setSentByTab((before) => ({ ...before, [tabId]: texts }));
  }, [isFetching]);
  const sent = sentByTab[tabId];
  return sent !== undefined && sent !== texts;
}

/** The footer also runs the hooks that need GraphiQL's state, which only its children can reach. */
function Footer(props: FooterProps): ReactNode {
  useTabForUrl(props);
  const isStale = useIsResponseStale();
  // GraphiQL's bars have the ARIA roles of a whole page's header and footer, which they are not.
  useEffect(() => {
    for (const bar of document.querySelectorAll('.graphiql-top-bar, .graphiql-status-bar')) {
      bar.removeAttribute('role');
    }
  }, []);
  return isStale && <p role="status">This response is to the query before your edit.</p>;
}

function ExampleMenu({ query }: { query: string }): ReactNode {
  function open(title: string): void {
    if (title !== '') navigate({ query: exampleQuery(title), variables: null });
  }
  return (
    <Select
      label="Example"
      options={optionsFromNames('Choose…', exampleTitles)}
      value={exampleTitles.find((title) => exampleQuery(title) === query) ?? ''}
      onChange={({ target }) => open(target.value)}
    />
  );
}

/** The view at #/graphiql. It is the default export, as React's `lazy` requires. */
export default function GraphiQLView(): ReactNode {
  const params = useParams();
  const asked = {
    query: params.get('query') ?? exampleQuery(exampleTitles[0]),
    variables: params.get('variables') ?? '',
  };
  const [initial] = useState(asked);
  const lastEdited = useRef(asked);

  function onEdit(changes: Partial<EditorTexts>): void {
    lastEdited.current = { ...lastEdited.current, ...changes };
    saveInUrl(lastEdited.current);
  }

  return (
    <>
      <div className="examples">
        <h1>Ask the API</h1>
        <ExampleMenu query={asked.query} />
      </div>
      <GraphiQL
        transport={transport}
        storage={noStorage}
        initialQuery={initial.query}
        initialVariables={initial.variables || undefined}
        // An empty query would drop out of the URL, and so bring the first example back.
        onEditQuery={(query) => onEdit({ query: query || ' ' })}
        onEditVariables={(variables) => onEdit({ variables })}
      >
        <GraphiQL.Footer>
          <Footer asked={asked} lastEdited={lastEdited} />
        </GraphiQL.Footer>
      </GraphiQL>
    </>
  );
}
