// Where an entry leads. Each is computed only once it is opened.
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { CopyButton, Count, Shown } from '../components/controls.js';
import { Pager } from '../components/pager.js';
import { grouped } from '../figures.js';
import { about, lastColumn, membersOf, nameOf, pause, type Entry } from './entries.js';
import { Sequence } from './sequence.js';
import { Digits } from './value.js';

const Formula = lazy(() => import('./formula.js'));
const MEMBERS_PER_PAGE = 20;

interface Props {
  readonly entry: Entry;
}

function AtMost({ entry }: Props): ReactNode {
  const answer = useAnswer((options) => pause(options).then(about(entry, options).atMost), []);
  return (
    <>
      <p>The {membersOf(entry, 'at most ')}:</p>
      <Shown answer={answer}>{(value) => <Digits value={value} label="Count at most" />}</Shown>
    </>
  );
}

function Heights({ entry }: Props): ReactNode {
  const answer = useAnswer((options) => pause(options).then(about(entry, options).byHeight), []);
  return (
    <Shown answer={answer}>
      {(counts) => (
        <>
          <p>
            {nameOf(entry)} by the greatest height h of the Motzkin path. Other heights have none.
          </p>
          <ul className="heights" aria-label="Counts by height">
            {counts.map(
              (count, h) =>
                count > 0n && (
                  <li key={h}>
                    <small>h = {h}</small> <Count value={count} />
                  </li>
                ),
            )}
          </ul>
        </>
      )}
    </Shown>
  );
}

function ClosedForm({ entry: { kind, k } }: Props): ReactNode {
  const answer = useAnswer(
    (options) => pause(options).then(() => api().closedForm({ kind, k }, options)),
    [],
  );
  return (
    <Shown answer={answer}>
      {({ latex }) => (
        <>
          <p>
            For n ≥ {k}, column {k} is a polynomial in n:
          </p>
          <Suspense fallback={<p role="status">Typesetting…</p>}>
            <Formula latex={latex} />
          </Suspense>
          <CopyButton text={latex} label="Copy LaTeX" />
        </>
      )}
    </Shown>
  );
}

function Members({ entry }: Props): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const answer = useAnswer(
    async (options) => {
      if (cursors.length === 0) await pause(options);
      const page = await about(entry, options).members(MEMBERS_PER_PAGE, cursors.at(-1) ?? null);
      return { ...page, before: cursors };
    },
    [cursors],
  );
  return (
    <Shown answer={answer}>
      {({ nodes, pageInfo, before }) => (
        <>
          <p>
            Members {grouped(before.length * MEMBERS_PER_PAGE + 1)} to{' '}
            {grouped(before.length * MEMBERS_PER_PAGE + nodes.length)}, in their fixed order:
          </p>
          <ul className="members digits" aria-label="Members" tabIndex={0}>
            {nodes.map((node, i) => (
              <li key={i}>{('steps' in node ? node.steps : node.values.join(' ')) || '(empty)'}</li>
            ))}
          </ul>
          <Pager cursors={before} pageInfo={pageInfo} onTurn={setCursors} />
        </>
      )}
    </Shown>
  );
}

const leads = [
  { name: 'sequence', title: 'As a sequence', Lead: Sequence, needsMembers: true },
  { name: 'form', title: 'Closed form', Lead: ClosedForm, needsMembers: false },
  { name: 'heights', title: 'By height', Lead: Heights, needsMembers: true },
  { name: 'atMost', title: 'Count at most', Lead: AtMost, needsMembers: false },
  { name: 'members', title: 'Members', Lead: Members, needsMembers: true },
];

export function Leads({ entry }: Props): ReactNode {
  const { kind, n, k } = entry;
  const hasMembers = k <= lastColumn(n);
  const offered = leads.filter(({ needsMembers }) => hasMembers || !needsMembers);
  const { params } = useAddress();
  const open = offered.find(({ name }) => name === params.get('lead'));
  const sampling = `#/sampling?kind=${kind}&n=${n}&d=${k}`;
  return (
    <>
      <div className="controls links">
        {offered.map((lead) => (
          <button
            key={lead.name}
            aria-expanded={lead === open}
            onClick={() => navigate({ lead: lead === open ? null : lead.name }, { replace: true })}
          >
            {lead.title}
          </button>
        ))}
        {hasMembers && <a href={`#/sequences?n=${n}&d=${k}`}>Building sequences</a>}
        {hasMembers && <a href={sampling}>A random member</a>}
      </div>
      {open && (
        <div className="lead">
          <open.Lead key={nameOf(entry)} entry={entry} />
        </div>
      )}
    </>
  );
}
