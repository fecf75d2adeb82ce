// The Shuffle form has no button to submit it. Its draft goes into the URL whenever the user
// pauses, so that a drag of the slider or a typed word makes one request and one step to undo.
import { use, useEffect } from 'react';
import { useDraft, type DraftForm } from '../draft.js';
import { randomSeed } from '../sampling/sets.js';
import { navigate, useHash, useParams, ViewHash } from '../url-state.js';
import {
  listToUrl,
  namesLostList,
  settingsToUrl,
  valuesFromUrl,
  type FormValues,
} from './form-values.js';

/** This is longer than the gaps within a drag or a held key, and too short to feel like a wait. */
const PAUSE_MILLISECONDS = 250;

/** The form's draft, with what the URL says. */
export interface ShuffleForm extends DraftForm<keyof FormValues> {
  /** The values in the URL. */
  readonly submitted: FormValues;
  /** Whether the URL has no seed yet. It gets a random one at once. */
  readonly needsSeed: boolean;
  /** Whether the URL names a long list that has to be pasted again. */
  readonly isListLost: boolean;
  /** Submits the draft at once, with a new seed. */
  readonly shuffleAgain: () => void;
}

/** Holds the form's draft, and keeps the URL up with it. */
export function useShuffleForm(): ShuffleForm {
  const params = useParams();
  const submitted = valuesFromUrl(params);
  const form = useDraft(submitted);
  const { draft, isEdited } = form;
  const isListLost = namesLostList(params) && draft.list === '';

  function submit(values: FormValues, options?: Parameters<typeof navigate>[1]): void {
    // The key to a lost list stays in the URL, so that the page goes on asking for that list.
    const list = isListLost ? {} : listToUrl(values.list);
    navigate({ ...settingsToUrl(values), ...list }, { ...options, keepEmpty: true });
  }

  const needsSeed = !params.has('seed');
  const withNewSeed = (): FormValues => ({ ...draft, seed: String(randomSeed()) });
  useEffect(() => {
    if (needsSeed) submit(withNewSeed(), { replace: true });
  }, [needsSeed]);

  // `navigate` changes the URL of the view in front, so an edit waits while another view is there.
  const ownHash = use(ViewHash);
  const pageHash = useHash();
  useEffect(() => {
    if (!isEdited) return;
    const timer = setTimeout(() => {
      if (location.hash === ownHash) submit(draft, { historyGroup: 'shuffle' });
    }, PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft, isEdited, ownHash, pageHash]);

  return {
    ...form,
    submitted,
    needsSeed,
    isListLost,
    shuffleAgain: () => submit(withNewSeed()),
  };
}
