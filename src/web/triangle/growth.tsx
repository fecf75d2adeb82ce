import { useState, type ReactNode } from 'react';
import type { TriangleKind } from '../../client/index.js';
import { navigate, useAddress } from '../address.js';
import { api, useAnswer } from '../api.js';
import { NumberField } from '../components/controls.js';
import { readNumber } from '../inputs.js';
import { JobForm, useJob } from './job.js';

const words = {
  start: 'Grow',
  progress: 'Growth',
  running: 'Growing…',
  cancelled: 'The rows so far are stored.',
};

export function Growth({ kind, lastRow }: { kind: TriangleKind; lastRow: number }): ReactNode {
  const followed = useJob(useAddress().params.get('job'));
  const { active } = followed;
  const [typed, setTyped] = useState<string>();
  const storedRow = useAnswer((options) => api().limits(undefined, options), []).value?.storedRow;
  const suggestion = Math.min(storedRow ?? Infinity, Math.max(100, lastRow + 50));
  const toRow = active ? String(active.toRow) : (typed ?? String(suggestion));

  async function start(): Promise<void> {
    const started = await api().growTriangle({ kind, toRow: readNumber('Grow to row', toRow) });
    navigate({ job: started.id }, { replace: true });
    setTyped(undefined);
  }

  return (
    <JobForm followed={followed} words={words} onStart={start}>
      <NumberField
        label="Grow to row"
        value={toRow}
        onChange={({ target }) => setTyped(target.value)}
        readOnly={active !== undefined}
      />
    </JobForm>
  );
}
