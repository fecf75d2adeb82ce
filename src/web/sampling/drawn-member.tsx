import type { ReactNode } from 'react';
import { CopyButton } from '../components/controls.js';
import { formatGrouped } from '../format.js';
import { isBasic, triangles } from '../triangle/kinds.js';
import { PathChart } from './path-charts.js';
import { PermutationFigure } from './permutation-figure.js';
import { totalDisplacement, type ChosenSet, type Member, type Statistics } from './sets.js';

/** The name of each sampling method. AUTO leaves the choice to the server. */
export const methods = {
  AUTO: 'Automatic',
  EXACT: 'Exact',
  TILTED: 'Tilted',
  TWO_STAGE: 'Two-stage',
  MARKOV_CHAIN: 'Markov chain',
};

/** Past this n, two-stage draws are noticeably quicker than tilted ones. */
const MAX_N_FOR_TILTED = 300;

/**
 * Nobody reads a longer permutation or path, so a longer one is only drawn and offered as a file.
 */
export const MAX_WRITTEN_LENGTH = 100;

/** A named text, as a term and its value for a description list. */
export function WrittenOut({ name, text }: { name: string; text: string }): ReactNode {
  return (
    <>
      <dt>{name}</dt>
      <dd>
        <output className="digits" aria-label={name} tabIndex={0}>
          {text}
        </output>
      </dd>
    </>
  );
}

/** A permutation's total displacement, as a term and its value for a description list. */
export function TotalDisplacement({ values }: { values: readonly number[] }): ReactNode {
  const total = totalDisplacement(values);
  return (
    <>
      <dt>Total displacement</dt>
      <dd>
        {formatGrouped(total)}{' '}
        <small>= 2 × {formatGrouped(total / 2)}, twice the path’s area</small>
      </dd>
    </>
  );
}

function StatisticsOfPermutation({ statistics }: { statistics: Statistics }): ReactNode {
  return (
    <>
      <dt>Inversions</dt>
      <dd>{formatGrouped(statistics.inversions)}</dd>
      <dt>Fixed points</dt>
      <dd>{formatGrouped(statistics.fixedPoints)}</dd>
      <dt>Excedances</dt>
      <dd>
        {formatGrouped(statistics.excedances)} <small>with π(i) &gt; i</small>
      </dd>
      <dt>Largest move</dt>
      <dd>{formatGrouped(statistics.largestMove)}</dd>
    </>
  );
}

interface Props {
  readonly set: ChosenSet;
  readonly member: Member;
}

function DrawnBy({ set, member: { sample } }: Props): ReactNode {
  const hasQuickerMethod = sample.method === 'TILTED' && set.n > MAX_N_FOR_TILTED;
  return (
    <>
      <dt>Drawn by</dt>
      <dd>
        {methods[sample.method]}, seed {sample.seed}
        {sample.steps !== null && `, ${formatGrouped(sample.steps)} steps: nearly uniform`}
        {hasQuickerMethod && (
          <small>. Past a few hundred items, the method “{methods.TWO_STAGE}” is quicker.</small>
        )}
      </dd>
    </>
  );
}

/** A member of a set in pictures and in writing, with ways to copy and to download it. */
export function DrawnMember({ set, member }: Props): ReactNode {
  const { values, statistics, path, sample } = member;
  const noun = values ? 'permutation' : 'path';
  // The same seed draws another permutation from each family, so a file's name tells the family.
  const stem = isBasic(set.kind) ? noun : `${triangles[set.kind].symbol}-${noun}`;
  const text = values ? values.join(' ') : path.steps;
  return (
    <>
      {values && (
        <PermutationFigure
          values={values}
          remark="The height of the path below counts the items that pass each way, so its area is d."
        />
      )}
      <PathChart steps={path.steps} label="The Motzkin path" />
      <dl>
        {values && <TotalDisplacement values={values} />}
        {statistics && <StatisticsOfPermutation statistics={statistics} />}
        {set.n <= MAX_WRITTEN_LENGTH && (
          <>
            {values && <WrittenOut name="Permutation" text={text} />}
            <WrittenOut name="Path" text={path.steps} />
            <WrittenOut name="Building sequence" text={path.buildingSequence.blocks.join(' ')} />
          </>
        )}
        <DrawnBy set={set} member={member} />
      </dl>
      <div className="controls">
        <CopyButton text={text} label={`Copy ${noun}`} />
        <a
          href={`data:text/plain,${encodeURIComponent(`${text}\n`)}`}
          download={`${stem}-${set.n}-${set.d}-seed-${sample.seed}.txt`}
        >
          Download {noun}
        </a>
        {isBasic(set.kind) && (
          <a href={`#/sequences?n=${set.n}&d=${set.d}`}>All building sequences</a>
        )}
      </div>
    </>
  );
}
