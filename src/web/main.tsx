import { lazy, Suspense, useEffect, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { useAddress } from './address.js';
import './style.css';
import { FootruleView } from './views/footrule.js';
import { SamplingView } from './views/sampling.js';
import { TrianglesView } from './views/triangles.js';

const views = [
  { name: 'triangles', title: 'Triangles', View: TrianglesView },
  { name: 'sampling', title: 'Sampling', View: SamplingView },
  { name: 'footrule', title: 'Footrule test', View: FootruleView },
  // Many times larger than the rest, so it loads only when it is opened.
  { name: 'graphiql', title: 'GraphiQL', View: lazy(() => import('./views/graphiql.js')) },
];

function App(): ReactNode {
  const { view } = useAddress();
  const current = views.find(({ name }) => name === view) ?? views[0];
  useEffect(() => {
    document.title = `${current.title} · Disarray`;
  }, [current]);
  return (
    <>
      <header>
        <strong>Disarray</strong>
        <nav aria-label="Views">
          {views.map(({ name, title }) => (
            <a
              key={name}
              href={`#/${name}`}
              aria-current={name === current.name ? 'page' : undefined}
            >
              {title}
            </a>
          ))}
        </nav>
      </header>
      <main className={current.name}>
        <Suspense fallback={<p role="status">Loading…</p>}>
          <current.View />
        </Suspense>
      </main>
    </>
  );
}

createRoot(document.querySelector('#root') as Element).render(<App />);
