// A view keeps its state in the fragment, as #/view?name=value, which no server sees.
import { createContext, use, useState, useSyncExternalStore } from 'react';

type Changes = Record<string, string | number | null>;

export function parse(hash: string): { view: string; params: URLSearchParams } {
  const [, view = '', query = ''] = /^#\/([^?]*)\??(.*)$/.exec(hash) ?? [];
  const params = new URLSearchParams(query);
  // Older addresses know the Rankings view by its test, and have the sequences under Sampling.
  const hasSequences = view === 'sampling' && (params.has('blocks') || params.has('pages'));
  return { view: view === 'footrule' ? 'rankings' : hasSequences ? 'sequences' : view, params };
}

function subscribe(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => location.hash);
}

/** A view's own address. It stays as it was while another view is in front. */
export const ViewHash = createContext('');

export function useAddress(): ReturnType<typeof parse> {
  return parse(use(ViewHash));
}

/** Keys that follow each other within this time are one step to go back over. */
const RUN_MILLISECONDS = 1500;
let lastKey = { run: '', hash: '', time: 0 };

/**
 * Sets parameters, and removes those that are null or empty. `replace` adds no step to go back to,
 * and a `run` of keys adds one for all.
 */
export function navigate(changes: Changes, { replace = false, run = '' } = {}): void {
  const { view, params } = parse(location.hash);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === '') params.delete(name);
    else params.set(name, String(value));
  }
  const hash = `#/${view || 'triangles'}?${params.toString()}`;
  const goesOn =
    run !== '' &&
    run === lastKey.run &&
    lastKey.hash === location.hash &&
    Date.now() < lastKey.time + RUN_MILLISECONDS;
  history[replace || goesOn || hash === location.hash ? 'replaceState' : 'pushState'](
    null,
    '',
    hash,
  );
  lastKey = { run, hash: location.hash, time: Date.now() };
  dispatchEvent(new HashChangeEvent('hashchange'));
}

interface Binding {
  readonly value: string;
  readonly onChange: (event: { target: { value: string } }) => void;
}

interface Form<Name extends string> {
  readonly draft: Record<Name, string>;
  readonly bind: (name: Name) => Binding;
  readonly fill: (draft: Record<Name, string>) => void;
  /** Whether the form differs from the address, so that the result shown is not its own. */
  readonly isEdited: boolean;
}

/** A form's text until it is submitted. It starts over whenever the address gives other values. */
export function useDraft<Name extends string>(values: Record<Name, string>): Form<Name> {
  const key = JSON.stringify(values);
  const [edited, setEdited] = useState({ key, draft: values });
  if (edited.key !== key) setEdited({ key, draft: values });
  const { draft } = edited;
  const fill = (next: Record<Name, string>): void => setEdited({ key, draft: next });
  const bind = (name: Name): Binding => ({
    value: draft[name],
    onChange: ({ target }) => fill({ ...draft, [name]: target.value }),
  });
  return { draft, bind, fill, isEdited: JSON.stringify(draft) !== key };
}
