// Each view keeps its state in the fragment of the page's URL, as #/view?name=value. A link
// therefore repeats a question, and the browser's Back button undoes a step. The fragment is never
// sent to a server.
import { createContext, use, useSyncExternalStore } from 'react';

/** The view that a URL without a fragment opens. */
export const DEFAULT_VIEW = 'triangles';

/** Changes of one history group that follow each other within this time are one step to undo. */
const HISTORY_GROUP_MILLISECONDS = 1500;

/** What the fragment of a URL says. */
export interface UrlState {
  /** Empty if the fragment names no view. */
  readonly view: string;
  readonly params: URLSearchParams;
}

/** Links from earlier releases must keep working, although two of their views have moved. */
function currentViewName(view: string, params: URLSearchParams): string {
  if (view === 'footrule') return 'rankings';
  const asksForSequences = params.has('blocks') || params.has('pages');
  if (view === 'sampling' && asksForSequences) return 'sequences';
  return view;
}

/** Splits a fragment such as #/sampling?n=10 into its view and its parameters. */
export function parseFragment(hash: string): UrlState {
  const [, view = '', query = ''] = /^#\/([^?]*)\??(.*)$/.exec(hash) ?? [];
  const params = new URLSearchParams(query);
  return { view: currentViewName(view, params), params };
}

function subscribeToHash(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

/** The page's current fragment. A view uses `useParams` instead. */
export function useHash(): string {
  return useSyncExternalStore(subscribeToHash, () => location.hash);
}

/** A view's own fragment, which stays as it was while another view is in front. */
export const ViewHash = createContext('');

/** The parameters in the URL of the view that the calling component is in. */
export function useParams(): URLSearchParams {
  return parseFragment(use(ViewHash)).params;
}

interface NavigateOptions {
  /** Whether to replace the current entry of the browser's history, and add no step to undo. */
  readonly replace?: boolean;
  /**
   * Names a kind of change, such as typing in one field. Changes of the same kind in quick
   * succession make one entry in the browser's history.
   */
  readonly historyGroup?: string;
  /** Whether an empty value stays in the URL, where a missing one would bring back a default. */
  readonly keepEmpty?: boolean;
}

let lastNavigation: { historyGroup?: string; hash: string; time: number } = { hash: '', time: 0 };

function continuesLastNavigation(historyGroup?: string): boolean {
  return (
    historyGroup !== undefined &&
    historyGroup === lastNavigation.historyGroup &&
    location.hash === lastNavigation.hash &&
    Date.now() < lastNavigation.time + HISTORY_GROUP_MILLISECONDS
  );
}

/** Sets parameters of the current view's URL, and removes those that are null or empty. */
export function navigate(
  changes: Record<string, string | number | null>,
  { replace = false, historyGroup, keepEmpty = false }: NavigateOptions = {},
): void {
  const { view, params } = parseFragment(location.hash);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || (value === '' && !keepEmpty)) params.delete(name);
    else params.set(name, String(value));
  }
  const hash = `#/${view || DEFAULT_VIEW}?${params.toString()}`;

  if (replace || hash === location.hash || continuesLastNavigation(historyGroup)) {
    history.replaceState(null, '', hash);
  } else {
    history.pushState(null, '', hash);
  }
  lastNavigation = { historyGroup, hash: location.hash, time: Date.now() };
  // The History API fires no event of its own.
  dispatchEvent(new HashChangeEvent('hashchange'));
}
