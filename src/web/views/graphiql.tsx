// The GraphiQL view, in which a user writes and runs any operation. The query and its variables
// are kept in the URL, as the state of every other view is.
import 'graphiql/setup-workers/vite';
import 'graphiql/style.css';
import { pick, useGraphiQL, useGraphiQLActions, useMonaco } from '@graphiql/react';
import { GraphiQL, HISTORY_PLUGIN, QUERY_BUILDER_PLUGIN } from 'graphiql';
import { parse, print } from 'graphql';
import { useEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import { navigate, parseFragment, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { optionsFromNames, Select } from '../components/controls.js';
import { Working } from '../components/feedback.js';
import { examples } from '../examples.js';
import { createStorage, savedOperationsPlugin, shouldPersistHeaders } from '../graphiql/storage.js';
import { transport } from '../graphiql/transport.js';
import './graphiql.css';

/** The texts of GraphiQL's two editors. */
interface EditorTexts {
  readonly query: string;
  readonly variables: string;
}

const exampleTitles = Object.keys(examples);
const plugins = [HISTORY_PLUGIN, QUERY_BUILDER_PLUGIN, savedOperationsPlugin];

/** Gives an example without the indentation that it has in examples.ts. */
function exampleQuery(title: string): string {
  return print(parse(examples[title]));
}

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
  // GraphiQL would leave a subscription running when it is unmounted.
  const actions = useGraphiQLActions();
  useEffect(() => () => actions.stop(), []);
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

/** GraphiQL itself. `onCleared` is called when the user presses “Clear data”. */
function Editors({ asked, onCleared }: { asked: EditorTexts; onCleared: () => void }): ReactNode {
  const [initial] = useState(() => ({
    ...asked,
    storage: createStorage(onCleared),
    persistsHeaders: shouldPersistHeaders(),
  }));
  const lastEdited = useRef(asked);

  function onEdit(changes: Partial<EditorTexts>): void {
    lastEdited.current = { ...lastEdited.current, ...changes };
    saveInUrl(lastEdited.current);
  }

  return (
    <GraphiQL
      transport={transport}
      plugins={plugins}
      storage={initial.storage}
      shouldPersistHeaders={initial.persistsHeaders}
      showPersistHeadersSettings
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
  );
}

/** The view at #/graphiql. It is the default export, as React's `lazy` requires. */
export default function GraphiQLView(): ReactNode {
  const params = useParams();
  const asked = {
    query: params.get('query') ?? exampleQuery(exampleTitles[0]),
    variables: params.get('variables') ?? '',
  };

  // “Clear data” mounts GraphiQL anew, so that it also forgets what it holds in memory.
  const [clearings, setClearings] = useState(0);
  const notice = useRef<HTMLSpanElement>(null);
  useEffect(() => notice.current?.focus(), [clearings]);

  // The editors' code (Monaco) is a further download. If GraphiQL were left to load it, a failure
  // would show as empty editors with no message.
  const { initialize } = useMonaco(({ actions }) => actions);
  const monaco = useAnswer(() => initialize(), []);
  if (monaco.error) throw monaco.error;
  if (monaco.loading) return <Working text="Loading…" />;

  return (
    <>
      <div className="examples">
        <h1>Ask the API</h1>
        <ExampleMenu query={asked.query} />
        {clearings > 0 && (
          <span ref={notice} role="status" tabIndex={-1}>
            The stored data has been cleared.
          </span>
        )}
      </div>
      <Editors key={clearings} asked={asked} onCleared={() => setClearings(clearings + 1)} />
    </>
  );
}
