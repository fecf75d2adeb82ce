import { useEffect, type ReactNode } from 'react';
import { navigate, useAddress, useDraft } from '../address.js';
import { useAnswer } from '../api.js';
import { Choice, NumberField, Problem, Shown } from '../components/controls.js';
import { attempt, readChoice, readNumber } from '../inputs.js';
import { DrawnMember, methods, SetSize } from '../sampling/member.js';
import { Mixing } from '../sampling/mixing.js';
import { drawMember, freshSeed, SEEDS, type ChosenSet } from '../sampling/sets.js';
import './sampling.css';

const kinds = { DISPLACEMENT: 'Permutations', MOTZKIN_AREA: 'Motzkin paths' };

function readSet({ kind, n, d }: Record<keyof ChosenSet, string>): ChosenSet {
  return {
    kind: readChoice('kind', kind, kinds),
    n: readNumber('n', n),
    d: readNumber(kind === 'MOTZKIN_AREA' ? 'A' : 'd', d),
  };
}

export function SamplingView(): ReactNode {
  const { params } = useAddress();
  // The address always has the draw's seed. The field has it only if it was typed, to be kept.
  const seed = params.get('seed') ?? '1';
  // A link that names its kind of set and no seed asks for a new member each time. Others mean seed 1.
  const needsSeed = params.has('kind') && !params.has('seed');
  useEffect(() => {
    if (needsSeed) navigate({ seed: freshSeed() }, { replace: true });
  }, [needsSeed]);
  const asked = {
    kind: params.get('kind') ?? 'DISPLACEMENT',
    n: params.get('n') ?? '20',
    d: params.get('d') ?? '40',
    method: params.get('method') ?? 'AUTO',
    seed: params.has('keepSeed') ? seed : '',
  };
  const { draft, bind, isEdited } = useDraft(asked);
  const { value: set, error } = attempt(() => readSet(asked));
  const typed = attempt(() => readSet(draft));
  const isSameSet = JSON.stringify(typed.value) === JSON.stringify(set);

  const answer = useAnswer(
    async (options) => {
      if (!set) throw error;
      if (needsSeed) return undefined;
      const method = readChoice('method', asked.method, methods);
      const how = {
        seed: readNumber('seed', seed, SEEDS),
        method: method === 'AUTO' ? null : method,
      };
      return drawMember(set, how, options);
    },
    [asked.kind, asked.n, asked.d, asked.method, seed, needsSeed],
  );

  function draw(): void {
    const isKept = draft.seed !== '';
    navigate({
      ...draft,
      seed: isKept ? draft.seed : freshSeed(),
      keepSeed: isKept ? 'yes' : null,
      ...(!isSameSet && { chain: null }),
    });
  }

  const isPaths = draft.kind === 'MOTZKIN_AREA';
  const n = attempt(() => BigInt(readNumber('n', draft.n))).value;
  const range = n === undefined ? '' : ` (0 to ${((n * n) / 4n).toLocaleString('en')})`;
  return (
    <>
      <h1>Sampling</h1>
      <p>
        A uniform draw from the{' '}
        {isPaths
          ? 'Motzkin paths of width n and area A.'
          : 'permutations of n items with total displacement 2d.'}
      </p>
      <section>
        <form
          className="controls"
          onSubmit={(event) => {
            event.preventDefault();
            // An empty field would leave the address, and so come back as the default.
            if (typed.value) draw();
          }}
        >
          <Choice label="Set" options={kinds} {...bind('kind')} />
          <NumberField label="n" required {...bind('n')} />
          <NumberField label={`${isPaths ? 'A' : 'd'}${range}`} required {...bind('d')} />
          <Choice label="Method" options={methods} {...bind('method')} />
          <NumberField label="Seed" placeholder="Random" {...SEEDS} {...bind('seed')} />
          <button className="primary">Draw</button>
        </form>
        {set && isSameSet && (
          <dl>
            <SetSize label="Size of the set" set={set} />
          </dl>
        )}
        {typed.error ? (
          <Problem error={typed.error} />
        ) : (
          <Shown answer={answer} stale={isEdited && 'Press Draw for the new values.'}>
            {(member) => set && <DrawnMember set={set} member={member} />}
          </Shown>
        )}
      </section>
      {set && (
        <div hidden={!isSameSet}>
          <Mixing set={set} />
        </div>
      )}
    </>
  );
}
