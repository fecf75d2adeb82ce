import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { parse, useHash, ViewHash } from './address.js';
import { serverAnswers, useIsAway } from './connection.js';
import './style.css';
import './print.css';
import { RankingsView } from './views/rankings.js';
import { SamplingView } from './views/sampling.js';
import { SequencesView } from './views/sequences.js';
import { TrianglesView } from './views/triangles.js';

// Many times larger than the rest, so it loads only when it is opened. A load that fails is never tried again.
const GraphiQLView = lazy(() => serverAnswers().then(() => import('./views/graphiql.js')));

const views = [
  { name: 'triangles', title: 'Triangles', View: TrianglesView },
  { name: 'sampling', title: 'Sampling', View: SamplingView },
  { name: 'sequences', title: 'Sequences', View: SequencesView },
  { name: 'rankings', title: 'Rankings', View: RankingsView },
  { name: 'graphiql', title: 'GraphiQL', View: GraphiQLView },
];

function App(): ReactNode {
  const [hash, isAway] = [useHash(), useIsAway()];
  const wanted = parse(hash).view || views[0].name;
  const current = views.find(({ name }) => name === wanted);
  // A view that was opened stays in the page with its last address, so that nothing typed is lost.
  const [opened, setOpened] = useState<Record<string, string | undefined>>({});
  if (current && opened[current.name] !== hash) setOpened({ ...opened, [current.name]: hash });
  useEffect(() => {
    document.title = `${current?.title ?? 'No such view'} · Disarray`;
  }, [current]);
  return (
    <>
      <header>
        <strong>Disarray</strong>
        <nav aria-label="Views">
          {views.map(({ name, title }) => (
            <a
              key={name}
              href={opened[name] || `#/${name}`}
              aria-current={name === wanted ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
        {isAway && (
          <p role="alert">The server does not answer. This page goes on once it is back.</p>
        )}
      </header>
      {views.map(
        ({ name, View }) =>
          opened[name] !== undefined && (
            <main key={name} className={name} hidden={name !== wanted}>
              <ViewHash value={opened[name]}>
                <Suspense fallback={<p role="status">Loading…</p>}>
                  <View />
                </Suspense>
              </ViewHash>
            </main>
          ),
      )}
      {!current && (
        <main>
          <h1>No such view</h1>
          <p role="alert">The address names the view “{wanted}”. Choose one of those above.</p>
        </main>
      )}
    </>
  );
}

createRoot(document.querySelector('#root') as Element).render(<App />);
