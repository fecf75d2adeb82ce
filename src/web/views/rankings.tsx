import { useState, type ReactNode } from 'react';
import type { Reading, ReadOptions } from '../../reading/types.js';
import { navigate, useAddress, useDraft } from '../address.js';
import { useAnswer } from '../api.js';
import { Choice, Problem, Shown } from '../components/controls.js';
import { attempt, readChoice } from '../inputs.js';
import { AsRead } from '../rankings/as-read.js';
import { Ask } from '../rankings/ask.js';
import { ConsensusResult } from '../rankings/consensus-result.js';
import { RankingsForm } from '../rankings/form.js';
import { MallowsPanel } from '../rankings/mallows-panel.js';
import { questionFor, settingsOf } from '../rankings/options.js';
import {
  addressOf,
  lacksInput,
  questionAt,
  sourcesOf,
  type Question,
} from '../rankings/question.js';
import { read, type Asking, type Read } from '../rankings/read.js';
import { TestResult } from '../rankings/test-result.js';
import { alternatives, type Alternative } from '../rankings/test-wording.js';
import './rankings.css';

const inputsOf = ({ first, second, firstFile, secondFile }: Question): string[] => [
  first,
  second,
  firstFile,
  secondFile,
];

/** The last reading, for as long as the boxes hold what was read. */
function useLastReading(
  found: Read | Asking | undefined,
  asked: Question,
  draft: Question,
): Reading | undefined {
  const [last, setLast] = useState<{ found: Read | Asking; inputs: string[] }>();
  if (found && found !== last?.found) setLast({ found, inputs: inputsOf(asked) });
  const isCurrent = inputsOf(draft).every((input, i) => input === last?.inputs[i]);
  return isCurrent ? last?.found.reading : undefined;
}

function Analysis({
  isPair,
  jury,
  ranks,
  alternative,
}: Read & { alternative: Alternative }): ReactNode {
  if (isPair) return <TestResult {...{ ranks, alternative }} />;
  if (jury) return <ConsensusResult {...{ ranks, jury, alternative }} />;
  return (
    <p role="alert">
      The server takes up to 50,000 rankings and 4 MB, and these are more. Run{' '}
      <code>disarray consensus</code> on the file.
    </p>
  );
}

export function RankingsView(): ReactNode {
  const { params } = useAddress();
  const question = questionAt(params);
  const form = useDraft(question);
  const isLacking = lacksInput(params);
  const answer = useAnswer(
    async ({ signal }) => {
      if (isLacking) throw new Error('An address carries no file and no long text. Give it again.');
      const [settings, sources] = [settingsOf(question), sourcesOf(question)];
      return sources.length > 0 ? read({ ...settings, sources }, signal) : undefined;
    },
    [isLacking, ...Object.values({ ...question, alternative: '' })],
  );
  const alternative = attempt(() => readChoice('alternative', question.alternative, alternatives));
  const reading = useLastReading(answer.value, question, form.draft);
  function choose(options: ReadOptions): void {
    const answered = { ...question, ...questionFor(options) };
    form.fill({ ...form.draft, ...questionFor(options) });
    navigate(addressOf(answered));
  }

  return (
    <>
      <h1>Rankings</h1>
      <p className="on-screen">
        Paste rankings or drop a file. Two judges get the footrule test, and more get their exact
        consensus. The file stays in this page: only names and scores go to the server.
      </p>
      <section className="on-screen">
        <RankingsForm form={form} reading={reading} isRefused={!!answer.error && !isLacking}>
          <Choice label="Alternative" options={alternatives} {...form.bind('alternative')} />
        </RankingsForm>
      </section>
      <Shown answer={answer} stale={form.isEdited && 'Press Analyse for these lists.'}>
        {(found) =>
          'offers' in found ? (
            <Ask {...found} onChoose={choose} />
          ) : (
            <>
              <Problem error={alternative.error} />
              {alternative.value && <Analysis {...found} alternative={alternative.value} />}
              <AsRead {...found} sources={sourcesOf(question)} />
            </>
          )
        }
      </Shown>
      <MallowsPanel />
    </>
  );
}
