// The Shuffle view: a list of anything, shuffled by as much as the user wants. The URL always has
// the settings and the seed, and a short list too, so that a link repeats the shuffle.
import { useMemo, type ReactNode } from 'react';
import { ClientError } from '../../client/index.js';
import { useAnswer } from '../answer.js';
import { hasErrorCode } from '../api.js';
import { ShowAnswer, Working } from '../components/feedback.js';
import { itemsOfText } from '../shuffle/items.js';
import { ListBox } from '../shuffle/list-box.js';
import { fetchShuffle, readSettings } from '../shuffle/request.js';
import { ShuffleResult } from '../shuffle/result.js';
import { Settings } from '../shuffle/settings.js';
import { useShuffleForm, type ShuffleForm } from '../shuffle/use-form.js';
import './shuffle.css';

function isRefusal(error: Error): boolean {
  return hasErrorCode(error, 'EMPTY_SET', 'LIMIT_EXCEEDED');
}

function Outcome({ form }: { form: ShuffleForm }): ReactNode {
  const { list, ...settings } = form.submitted;
  const items = useMemo(() => itemsOfText(list), [list]);
  const n = items.length;
  // The order depends on the number of items alone, so correcting an item needs no new request.
  const answer = useAnswer(
    async (options) => {
      if (n === 0 || form.needsSeed) return undefined;
      return fetchShuffle({ n, ...readSettings(form.submitted) }, options);
    },
    [n, form.needsSeed, ...Object.values(settings)],
  );

  if (form.isListLost) {
    return (
      <p role="status">
        The list was too long for this address, which has only the settings and the seed. Paste the
        same list again to repeat the shuffle.
      </p>
    );
  }
  if (form.isEdited || form.needsSeed) return <Working />;
  if (n === 0) return <p role="status">Type or paste a list, with one item to a line.</p>;
  // A refusal of the settings would only come again, but any other failure of a request may pass.
  const mayPass = answer.error instanceof ClientError && !isRefusal(answer.error);
  return (
    <>
      <ShowAnswer answer={answer}>
        {(shuffle) => <ShuffleResult items={items} shuffle={shuffle} />}
      </ShowAnswer>
      {mayPass && <button onClick={answer.retry}>Try again</button>}
    </>
  );
}

/** The view at #/shuffle. */
export function ShuffleView(): ReactNode {
  const form = useShuffleForm();
  const { draft, setDraft } = form;
  return (
    <>
      <h1>Shuffle</h1>
      <p className="on-screen">
        Shuffle a list of anything, by as much as you want. Only the number of items goes to the
        server, and not their text. Nothing here is for cryptography.
      </p>
      <div className="columns">
        <section className="on-screen">
          <ListBox text={draft.list} onChange={(list) => setDraft({ ...draft, list })} />
          <Settings form={form} />
        </section>
        <section className="outcome" aria-label="Result">
          <Outcome form={form} />
        </section>
      </div>
    </>
  );
}
