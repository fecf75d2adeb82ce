// A form's "draft" is what the user has typed but not yet submitted. Submitting puts the values in
// the page's URL (see url-state.ts), and the page shows the result for the values in the URL.
import { useState } from 'react';

/** The props that tie an input or a menu to one field of a draft. */
interface Binding {
  readonly value: string;
  readonly onChange: (event: { target: { value: string } }) => void;
}

/** The texts in a form's fields, which reach the URL only when the form is submitted. */
export interface DraftForm<Name extends string> {
  readonly draft: Record<Name, string>;
  readonly setDraft: (draft: Record<Name, string>) => void;
  readonly bind: (name: Name) => Binding;
  /**
   * Whether the draft differs from the URL, in which case the result on the page is out of date.
   */
  readonly isEdited: boolean;
}

/** Holds a form's draft. The draft starts over whenever the URL gives other values. */
export function useDraft<Name extends string>(submitted: Record<Name, string>): DraftForm<Name> {
  const submittedJson = JSON.stringify(submitted);
  const [state, setState] = useState({ basedOn: submittedJson, draft: submitted });
  if (state.basedOn !== submittedJson) setState({ basedOn: submittedJson, draft: submitted });

  const { draft } = state;
  function setDraft(next: Record<Name, string>): void {
    setState({ basedOn: submittedJson, draft: next });
  }
  function bind(name: Name): Binding {
    return {
      value: draft[name],
      onChange: ({ target }) => setDraft({ ...draft, [name]: target.value }),
    };
  }
  return { draft, setDraft, bind, isEdited: JSON.stringify(draft) !== submittedJson };
}
