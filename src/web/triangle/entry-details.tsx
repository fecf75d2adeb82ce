// The row of buttons below the chosen entry, each of which opens one further detail about it. A
// detail is computed only once it is opened, and is mounted anew for each entry. Entry (n, k)
// counts a set of permutations or paths, which are its members.
import { lazy, useState, type ReactNode } from 'react';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { api } from '../api.js';
import { Boundary } from '../components/boundary.js';
import { CopyButton } from '../components/controls.js';
import { Count } from '../components/count.js';
import { ShowAnswer } from '../components/feedback.js';
import { Pager } from '../components/pager.js';
import { formatGrouped } from '../format.js';
import { CountsBy, hasCountsBy } from './counts-by.js';
import {
  describeMembers,
  entryName,
  hasMembers,
  lastColumn,
  queriesAbout,
  waitForTypingPause,
  type Entry,
  type ListedMember,
} from './entries.js';
import { AllDigits } from './entry-value.js';
import { hasClosedForm, isBasic } from './kinds.js';
import { LineTerms } from './line-terms.js';

const Formula = lazy(() => import('./formula.js'));

/** Few enough members to take in at a glance. */
const MEMBERS_PER_PAGE = 20;

/** The parameter of the URL that names the open detail. Renaming it would break existing links. */
const DETAIL_PARAM = 'lead';

interface Props {
  readonly entry: Entry;
}

function CountAtMost({ entry }: Props): ReactNode {
  const answer = useAnswer(async (options) => {
    await waitForTypingPause(options);
    return queriesAbout(entry, options).countAtMost();
  }, []);
  return (
    <>
      <p>The {describeMembers(entry, { atMost: true })}:</p>
      <ShowAnswer answer={answer}>
        {(count) => <AllDigits value={count} label="Count at most" />}
      </ShowAnswer>
    </>
  );
}

function CountsByHeight({ entry }: Props): ReactNode {
  const answer = useAnswer(async (options) => {
    await waitForTypingPause(options);
    const counts = await queriesAbout(entry, options).countByHeight();
    return counts.map((count, height) => ({ height, count })).filter(({ count }) => count > 0n);
  }, []);
  return (
    <ShowAnswer answer={answer}>
      {(heights) => (
        <>
          <p>
            {entryName(entry)} by the greatest height h of the Motzkin path. Other heights have
            none.
          </p>
          <ul className="heights" aria-label="Counts by height">
            {heights.map(({ height, count }) => (
              <li key={height}>
                <small>h = {height}</small> <Count value={count} />
              </li>
            ))}
          </ul>
        </>
      )}
    </ShowAnswer>
  );
}

function ClosedForm({ entry: { kind, k } }: Props): ReactNode {
  const answer = useAnswer(async (options) => {
    await waitForTypingPause(options);
    return api().closedForm({ kind, k }, options);
  }, []);
  return (
    <ShowAnswer answer={answer}>
      {({ latex }) => (
        <>
          <p>
            For n ≥ {k}, column {k} is a polynomial in n:
          </p>
          <Boundary name="The formula">
            <Formula latex={latex} />
          </Boundary>
          <CopyButton text={latex} label="Copy LaTeX" />
        </>
      )}
    </ShowAnswer>
  );
}

function formatMember(member: ListedMember): string {
  const text = 'steps' in member ? member.steps : member.values.join(' ');
  return text === '' ? '(empty)' : text;
}

function Members({ entry }: Props): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const answer = useAnswer(
    async (options) => {
      // Typing a new entry loads the first page. Later pages come from a click, and need no pause.
      if (cursors.length === 0) await waitForTypingPause(options);
      return queriesAbout(entry, options).listMembers(MEMBERS_PER_PAGE, cursors.at(-1) ?? null);
    },
    [cursors],
  );
  const membersBefore = cursors.length * MEMBERS_PER_PAGE;
  return (
    <>
      <ShowAnswer answer={answer}>
        {({ nodes }) => (
          <>
            <p>
              Members {formatGrouped(membersBefore + 1)} to{' '}
              {formatGrouped(membersBefore + nodes.length)}, in their fixed order:
            </p>
            <ul className="members digits" aria-label="Members" tabIndex={0}>
              {nodes.map((member, index) => (
                <li key={index}>{formatMember(member)}</li>
              ))}
            </ul>
          </>
        )}
      </ShowAnswer>
      <Pager cursors={cursors} pageInfo={answer.value?.pageInfo} onPageChange={setCursors} />
    </>
  );
}

interface Detail {
  /** The detail's name in the URL. */
  readonly name: string;
  readonly title: string;
  readonly Component: (props: Props) => ReactNode;
  /** Whether the detail makes sense for an entry. Without this, it does for all. */
  readonly appliesTo?: (entry: Entry) => boolean;
}

const details: Detail[] = [
  {
    name: 'sequence',
    title: 'As a sequence',
    Component: LineTerms,
    appliesTo: ({ n, k }) => k <= lastColumn(n),
  },
  {
    name: 'form',
    title: 'Closed form',
    Component: ClosedForm,
    appliesTo: ({ kind }) => hasClosedForm(kind),
  },
  { name: 'heights', title: 'By height', Component: CountsByHeight, appliesTo: hasMembers },
  { name: 'statistic', title: 'By a statistic', Component: CountsBy, appliesTo: hasCountsBy },
  { name: 'atMost', title: 'Count at most', Component: CountAtMost },
  { name: 'members', title: 'Members', Component: Members, appliesTo: hasMembers },
];

/** The buttons, the links to other views of the same set, and the detail that is open. */
export function EntryDetails({ entry }: Props): ReactNode {
  const { kind, n, k } = entry;
  const offered = details.filter(({ appliesTo }) => appliesTo?.(entry) ?? true);
  const openName = useParams().get(DETAIL_PARAM);
  const open = offered.find(({ name }) => name === openName);

  function toggle(name: string): void {
    navigate({ [DETAIL_PARAM]: name === openName ? null : name }, { replace: true });
  }

  return (
    <>
      <div className="controls links">
        {offered.map(({ name, title }) => (
          <button key={name} aria-expanded={name === openName} onClick={() => toggle(name)}>
            {title}
          </button>
        ))}
        {hasMembers(entry) && isBasic(kind) && (
          <a href={`#/sequences?n=${n}&d=${k}`}>Building sequences</a>
        )}
        {hasMembers(entry) && <a href={`#/sampling?kind=${kind}&n=${n}&d=${k}`}>A random member</a>}
      </div>
      {open && (
        <div className="entry-detail">
          <open.Component key={entryName(entry)} entry={entry} />
        </div>
      )}
    </>
  );
}
