// The explorer's entry point: the bar of views, and the view that the URL names.
import { lazy, useEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { DEFAULT_VIEW, parseFragment, useHash, ViewHash } from './url-state.js';
import { Boundary } from './components/boundary.js';
import { startHeartbeat, useIsServerAway, waitForServer } from './connection.js';
import './style.css';
import './print.css';
import { RankingsView } from './views/rankings.js';
import { SamplingView } from './views/sampling.js';
import { SequencesView } from './views/sequences.js';
import { ShuffleView } from './views/shuffle.js';
import { TrianglesView } from './views/triangles.js';

// GraphiQL is many times larger than the rest, so it loads only when it is opened. The import waits
// for the server, because a load that has failed can be repeated only by reloading the page.
const GraphiQLView = lazy(async () => {
  await waitForServer();
  return import('./views/graphiql.js');
});

const views = [
  { name: 'triangles', title: 'Triangles', View: TrianglesView },
  { name: 'sampling', title: 'Sampling', View: SamplingView },
  { name: 'sequences', title: 'Sequences', View: SequencesView },
  { name: 'rankings', title: 'Rankings', View: RankingsView },
  { name: 'shuffle', title: 'Shuffle', View: ShuffleView },
  { name: 'graphiql', title: 'GraphiQL', View: GraphiQLView },
];

/** The last URL fragment of each view that has been opened, by the view's name. */
type LastHashes = Record<string, string | undefined>;

interface HeaderProps {
  readonly currentName: string;
  readonly lastHashes: LastHashes;
}

function Header({ currentName, lastHashes }: HeaderProps): ReactNode {
  const isServerAway = useIsServerAway();
  return (
    <header>
      <strong>Disarray</strong>
      <nav aria-label="Views">
        {views.map(({ name, title }) => (
          <a
            key={name}
            href={lastHashes[name] || `#/${name}`}
            aria-current={name === currentName ? 'page' : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      {isServerAway && (
        <p role="alert">The server does not answer. This page resumes once it is back.</p>
      )}
    </header>
  );
}

function App(): ReactNode {
  const hash = useHash();
  const currentName = parseFragment(hash).view || DEFAULT_VIEW;
  const current = views.find(({ name }) => name === currentName);

  // A view that was opened stays in the page, hidden, so that nothing typed in it is lost.
  const [lastHashes, setLastHashes] = useState<LastHashes>({});
  if (current && lastHashes[currentName] !== hash) {
    setLastHashes({ ...lastHashes, [currentName]: hash });
  }

  useEffect(() => {
    document.title = `${current?.title ?? 'No such view'} · Disarray`;
  }, [current]);

  return (
    <>
      <Header currentName={currentName} lastHashes={lastHashes} />
      {views.map(({ name, title, View }) => {
        const ownHash = lastHashes[name];
        if (ownHash === undefined) return null;
        return (
          <main key={name} className={name} hidden={name !== currentName}>
            <ViewHash value={ownHash}>
              <Boundary name={`The ${title} view`} resetKey={ownHash}>
                <View />
              </Boundary>
            </ViewHash>
          </main>
        );
      })}
      {!current && (
        <main>
          <h1>No such view</h1>
          <p role="alert">The URL names the view “{currentName}”. Choose one of those above.</p>
        </main>
      )}
    </>
  );
}

startHeartbeat();
createRoot(document.querySelector('#root') as Element).render(<App />);
