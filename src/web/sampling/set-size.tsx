import type { ReactNode } from 'react';
import type { RequestOptions } from '../../client/index.js';
import { formatErrorMessage } from '../errors.js';
import { useAnswer } from '../answer.js';
import { hasErrorCode } from '../api.js';
import { Count } from '../components/count.js';
import { ShowAnswer } from '../components/feedback.js';
import { queriesAbout } from '../triangle/entries.js';
import { isBasic } from '../triangle/kinds.js';
import { entryOfSet, sizeName, type ChosenSet } from './sets.js';

/** The exact count, or else an estimate with the server's reason for refusing the exact count. */
type Size = { count: bigint } | { estimate: string; reason: string };

async function fetchSize(set: ChosenSet, options: RequestOptions): Promise<Size> {
  const queries = queriesAbout(entryOfSet(set), options);
  try {
    return { count: await queries.count() };
  } catch (error) {
    if (!hasErrorCode(error, 'LIMIT_EXCEEDED') || !isBasic(set.kind)) throw error;
    const estimate = await queries.estimate();
    // Only an empty set has no estimate.
    return estimate
      ? { estimate: estimate.scientific, reason: formatErrorMessage(error) }
      : { count: 0n };
  }
}

function SizeValue({ name, size }: { name: string; size: Size }): ReactNode {
  if ('count' in size) {
    return (
      <div className="size">
        <span>{name}: </span>
        <Count value={size.count} />
      </div>
    );
  }
  return (
    <>
      {name} ≈ {size.estimate}, an estimate. <small>{size.reason}</small>
    </>
  );
}

/** How many members a set has, as a term and its value for a description list. */
export function SetSize({ set, label }: { set: ChosenSet; label: string }): ReactNode {
  const answer = useAnswer((options) => fetchSize(set, options), [set.kind, set.n, set.d]);
  return (
    <>
      <dt>{label}</dt>
      <dd>
        <ShowAnswer answer={answer}>
          {(size) => <SizeValue name={sizeName(set)} size={size} />}
        </ShowAnswer>
        {answer.error && <button onClick={answer.retry}>Count again</button>}
      </dd>
    </>
  );
}
