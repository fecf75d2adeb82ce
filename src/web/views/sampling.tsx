// The Sampling view: a uniform draw from a set of permutations or paths, and the Markov chain.
//
// The URL always has the seed of the draw in view, so that a link repeats it. The Seed field
// shows that seed only if the user typed it, which the URL marks with `keepSeed`. While the
// field is empty, each press of Draw takes a new seed.
import { useEffect, type ReactNode } from 'react';
import type { RequestOptions, TriangleKind } from '../../client/index.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer } from '../answer.js';
import { hasErrorCode } from '../api.js';
import { Form, NumberField, Select } from '../components/controls.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { adviceOf } from '../errors.js';
import { formatGrouped } from '../format.js';
import { attempt, readChoice, readWholeNumber } from '../inputs.js';
import { DrawnMember, methods } from '../sampling/drawn-member.js';
import { Mixing } from '../sampling/mixing.js';
import { SetSize } from '../sampling/set-size.js';
import {
  drawMember,
  randomSeed,
  SEED_RANGE,
  type ChosenSet,
  type Member,
} from '../sampling/sets.js';
import { firstColumn } from '../triangle/entries.js';
import { isBasic, optionsOfKinds, triangles } from '../triangle/kinds.js';
import './sampling.css';

const kinds = optionsOfKinds(({ members }) => members[0].toUpperCase() + members.slice(1));

/** A family of permutations, such as the derangements, can be drawn only by the exact method. */
const familyMethods = { AUTO: methods.AUTO, EXACT: methods.EXACT };

type SetTexts = Record<keyof ChosenSet, string>;

/** The symbol of a set's second number: the area A, or d for half the total displacement. */
function secondSymbol(kind: string): string {
  return kind === 'MOTZKIN_AREA' ? 'A' : 'd';
}

/** The kind that a text names. For an unknown one, the form is laid out as for all permutations. */
function kindOrDefault(text: string): TriangleKind {
  return attempt(() => readChoice('kind', text, kinds)).value ?? 'DISPLACEMENT';
}

function methodsFor(kind: TriangleKind): Record<string, string> {
  return isBasic(kind) ? methods : familyMethods;
}

function describeSet(kind: TriangleKind): string {
  const { members } = triangles[kind];
  return kind === 'MOTZKIN_AREA'
    ? `${members} of width n and area A`
    : `${members} of n items with total displacement 2d`;
}

function readSet({ kind, n, d }: SetTexts): ChosenSet {
  return {
    kind: readChoice('kind', kind, kinds),
    n: readWholeNumber('n', n),
    d: readWholeNumber(secondSymbol(kind), d),
  };
}

/** Labels the second number with its range, which ends at ⌊n²/4⌋, once n can be read. */
function secondLabel({ kind, n: nText }: SetTexts): string {
  const symbol = secondSymbol(kind);
  const { value: n } = attempt(() => readWholeNumber('n', nText));
  if (n === undefined) return symbol;
  const first = firstColumn({ kind: kindOrDefault(kind), n });
  const last = BigInt(n) ** 2n / 4n;
  return first > last ? symbol : `${symbol} (${formatGrouped(first)} to ${formatGrouped(last)})`;
}

function drawAsAsked(
  set: ChosenSet,
  texts: { method: string; seed: string },
  options: RequestOptions,
): Promise<Member> {
  const method = readChoice('method', texts.method, methods);
  const seed = readWholeNumber('seed', texts.seed, SEED_RANGE);
  return drawMember(set, { seed, method: method === 'AUTO' ? null : method }, options);
}

/** What to do about a draw that is too large for the server's limits. */
function NextStep({ error }: { error?: Error }): ReactNode {
  if (!hasErrorCode(error, 'LIMIT_EXCEEDED', 'TIMEOUT')) return null;
  if (!adviceOf(error).includes('twoStage')) return <p>Choose a smaller n, or raise that limit.</p>;
  return (
    <button onClick={() => navigate({ method: 'TWO_STAGE' })}>
      Draw by the method “{methods.TWO_STAGE}”
    </button>
  );
}

/** The view at #/sampling. */
export function SamplingView(): ReactNode {
  const params = useParams();
  // A link that names a kind of set but no seed asks for a new member each time that it is opened.
  // Any other URL without a seed means seed 1.
  const seed = params.get('seed') ?? '1';
  const needsSeed = params.has('kind') && !params.has('seed');
  useEffect(() => {
    if (needsSeed) navigate({ seed: randomSeed() }, { replace: true });
  }, [needsSeed]);

  const asked = {
    kind: params.get('kind') ?? 'DISPLACEMENT',
    n: params.get('n') ?? '20',
    d: params.get('d') ?? '40',
    method: params.get('method') ?? 'AUTO',
    seed: params.has('keepSeed') ? seed : '',
  };
  const { draft, setDraft, bind, isEdited } = useDraft(asked);
  const typedKind = kindOrDefault(draft.kind);
  const askedSet = attempt(() => readSet(asked));
  const typedSet = attempt(() => readSet(draft));
  const set = askedSet.value;
  const isSameSet = JSON.stringify(typedSet.value) === JSON.stringify(set);

  const answer = useAnswer(
    async (options) => {
      if (askedSet.error) throw askedSet.error;
      if (needsSeed) return undefined;
      return drawAsAsked(askedSet.value, { method: asked.method, seed }, options);
    },
    [asked.kind, asked.n, asked.d, asked.method, seed, needsSeed],
  );

  function chooseKind(kind: string): void {
    const keepsMethod = Object.hasOwn(methodsFor(kindOrDefault(kind)), draft.method);
    setDraft({ ...draft, kind, method: keepsMethod ? draft.method : 'AUTO' });
  }

  function submit(): void {
    // An empty field would drop out of the URL, and then come back as the default.
    if (typedSet.error) return;
    const isSeedTyped = draft.seed !== '';
    const changes: Record<string, string | number | null> = {
      ...draft,
      seed: isSeedTyped ? draft.seed : randomSeed(),
      keepSeed: isSeedTyped ? 'yes' : null,
    };
    // The mixing experiment is slow, and must be asked for again for another set.
    if (!isSameSet) changes.chain = null;
    navigate(changes);
    answer.retry();
  }

  return (
    <>
      <h1>Sampling</h1>
      <p>A uniform draw from the {describeSet(typedKind)}.</p>
      <section>
        <Form className="controls" onSubmit={submit}>
          <Select
            label="Set"
            options={kinds}
            value={draft.kind}
            onChange={({ target }) => chooseKind(target.value)}
          />
          <NumberField label="n" required {...bind('n')} />
          <NumberField label={secondLabel(draft)} required {...bind('d')} />
          <Select label="Method" options={methodsFor(typedKind)} {...bind('method')} />
          <NumberField label="Seed" placeholder="Random" {...SEED_RANGE} {...bind('seed')} />
          <button className="primary">Draw</button>
        </Form>
        {set && isSameSet && (
          <dl>
            <SetSize label="Size of the set" set={set} />
          </dl>
        )}
        {typedSet.error ? (
          <ErrorMessage error={typedSet.error} />
        ) : (
          <ShowAnswer answer={answer} staleNotice={isEdited && 'Press Draw for the new values.'}>
            {(member) => set && <DrawnMember set={set} member={member} />}
          </ShowAnswer>
        )}
        {!isEdited && <NextStep error={answer.error} />}
      </section>
      {set && isBasic(set.kind) && (
        <div hidden={!isSameSet}>
          <Mixing set={set} />
        </div>
      )}
    </>
  );
}
