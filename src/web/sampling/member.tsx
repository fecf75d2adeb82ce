import type { ReactNode } from 'react';
import { advisedFor } from '../../text/advice.js';
import { useAnswer } from '../api.js';
import { CopyButton, Count, Shown } from '../components/controls.js';
import { PathChart, PermutationFigure } from './diagram.js';
import { nameOf, sizeOf, type ChosenSet, type Member } from './sets.js';

export const methods = {
  AUTO: 'Automatic',
  EXACT: 'Exact',
  TILTED: 'Tilted',
  TWO_STAGE: 'Two-stage',
  MARKOV_CHAIN: 'Markov chain',
};

/** Past this n, two-stage draws are noticeably quicker than tilted ones. */
const TWO_STAGE_FROM = 300;

/** A longer member is left to its picture and its file. */
export const LONGEST_WRITTEN = 100;

export function SetSize({ set, label }: { set: ChosenSet; label: string }): ReactNode {
  const answer = useAnswer((options) => sizeOf(set, options), Object.values(set));
  return (
    <>
      <dt>{label}</dt>
      <dd>
        <Shown answer={answer}>
          {(size) =>
            'count' in size ? (
              <div className="size">
                <span>{nameOf(set)}: </span>
                <Count value={size.count} />
              </div>
            ) : (
              <>
                {nameOf(set)} ≈ {size.estimate}, an estimate.{' '}
                <small>{advisedFor('explorer', size.reason)}</small>
              </>
            )
          }
        </Shown>
      </dd>
    </>
  );
}

function Written({ name, text }: { name: string; text: string }): ReactNode {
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

export function DrawnMember({ set, member }: { set: ChosenSet; member: Member }): ReactNode {
  const { values, path, sample } = member;
  const [noun, text] = values ? ['permutation', values.join(' ')] : ['path', path.steps];
  return (
    <>
      {values && <PermutationFigure values={values} />}
      <PathChart steps={path.steps} label="The Motzkin path" />
      <dl>
        {set.n <= LONGEST_WRITTEN && (
          <>
            {values && <Written name="Permutation" text={text} />}
            <Written name="Path" text={path.steps} />
            <Written name="Building sequence" text={path.buildingSequence.blocks.join(' ')} />
          </>
        )}
        <dt>Drawn by</dt>
        <dd>
          {methods[sample.method]}, seed {sample.seed}
          {sample.steps !== null && `, ${sample.steps.toLocaleString('en')} steps: nearly uniform`}
          {sample.method === 'TILTED' && set.n > TWO_STAGE_FROM && (
            <small>. Past a few hundred items, the method “{methods.TWO_STAGE}” is quicker.</small>
          )}
        </dd>
      </dl>
      <div className="controls">
        <CopyButton text={text} label={`Copy ${noun}`} />
        <a
          href={`data:text/plain,${encodeURIComponent(`${text}\n`)}`}
          download={`${noun}-${set.n}-${set.d}-seed-${sample.seed}.txt`}
        >
          Download {noun}
        </a>
        <a href={`#/sequences?n=${set.n}&d=${set.d}`}>All building sequences</a>
      </div>
    </>
  );
}
