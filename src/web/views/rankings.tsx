// The Rankings view. It reads what the form's boxes hold, asks the user where that is ambiguous,
// and then shows the footrule test for two judges, or the consensus report for any others.
import { useState, type ReactNode } from 'react';
import type { ReadOptions } from '../../reading/types.js';
import { navigate, useParams } from '../url-state.js';
import { useAnswer, type Answer } from '../answer.js';
import { ErrorMessage, ShowAnswer } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { attempt, readChoice } from '../inputs.js';
import { BothBoxesNotice } from '../rankings/both-boxes.js';
import { ConsensusResult } from '../rankings/consensus-result.js';
import {
  boxContents,
  namesLostInput,
  valuesFromUrl,
  valuesToUrl,
  type FormValues,
} from '../rankings/form-values.js';
import { RankingsForm } from '../rankings/form.js';
import { HowItWasRead } from '../rankings/how-it-was-read.js';
import { MallowsExplainer } from '../rankings/mallows-explainer.js';
import { readInWorker, type ReadOutcome, type ReadPanel } from '../rankings/read.js';
import { ReaderQuestionCard } from '../rankings/reader-question.js';
import { settingsFromValues, valuesFromOptions } from '../rankings/reading-options.js';
import { RoleGrid } from '../rankings/role-grid.js';
import { TestResult } from '../rankings/test-result.js';
import { alternatives } from '../rankings/test-wording.js';
import './rankings.css';

/**
 * Reads the submitted boxes. The answer is undefined while both are empty. Each of the form's
 * submissions starts over, so that any part of the analysis that has failed is tried again.
 */
function useReadOutcome(
  submitted: FormValues,
  isInputLost: boolean,
  submissions: number,
): Answer<ReadOutcome | undefined> {
  // These three values change the analysis, but are no reason to read the input again.
  const valuesThatAffectReading = Object.values({
    ...submitted,
    alternative: '',
    top: '',
    reference: '',
  });
  return useAnswer(
    async ({ signal }) => {
      if (isInputLost) {
        throw new Error('A link cannot hold a file or a long text. Give it again.');
      }
      const settings = settingsFromValues(submitted);
      const contents = boxContents(submitted);
      return contents.length > 0 ? readInWorker({ ...settings, contents }, signal) : undefined;
    },
    [isInputLost, submissions, ...valuesThatAffectReading],
  );
}

function haveSameBoxes(a: FormValues, b: FormValues): boolean {
  const names = ['first', 'second', 'firstFile', 'secondFile'] as const;
  return names.every((name) => a[name] === b[name]);
}

/**
 * Gives the last outcome for as long as the boxes hold what was read. The checkboxes for the judges
 * and the menus of the roles then stay in place while the input is read again with other options.
 */
function useLastOutcome(
  outcome: ReadOutcome | undefined,
  submitted: FormValues,
  draft: FormValues,
): ReadOutcome | undefined {
  const [last, setLast] = useState<{ outcome: ReadOutcome; values: FormValues }>();
  if (outcome && outcome !== last?.outcome) setLast({ outcome, values: submitted });
  return last && haveSameBoxes(last.values, draft) ? last.outcome : undefined;
}

function offersNoChoice(outcome?: ReadOutcome): boolean {
  return outcome !== undefined && 'choices' in outcome && outcome.choices.length === 0;
}

interface AnalysisProps {
  readonly panel: ReadPanel;
  /** As the URL has it, which may be any text. */
  readonly alternativeText: string;
}

function Analysis({ panel, alternativeText }: AnalysisProps): ReactNode {
  const { ranks, isPair, variables } = panel;
  const { value: alternative, error } = attempt(() =>
    readChoice('alternative', alternativeText, alternatives),
  );
  if (error) return <ErrorMessage error={error} />;
  if (isPair) return <TestResult ranks={ranks} alternative={alternative} />;
  if (variables) {
    return <ConsensusResult ranks={ranks} variables={variables} alternative={alternative} />;
  }
  return (
    <p role="alert">
      The server takes up to 50,000 rankings and 4 MB, and these are more. Run{' '}
      <code>disarray consensus</code> on the file.
    </p>
  );
}

/** The view at #/rankings. */
export function RankingsView(): ReactNode {
  const params = useParams();
  const submitted = valuesFromUrl(params);
  const form = useDraft(submitted);
  const isInputLost = namesLostInput(params);
  const [submissions, setSubmissions] = useState(0);
  const answer = useReadOutcome(submitted, isInputLost, submissions);
  const lastOutcome = useLastOutcome(answer.value, submitted, form.draft);
  const inspection = lastOutcome?.inspection;
  const hasGrid = inspection?.tables.some(({ columns }) => columns.length > 0) ?? false;
  const isRefused = offersNoChoice(answer.value) || (answer.error !== undefined && !isInputLost);
  // A question that comes without a reading is a refusal too, but one with choices.
  const isUnread = isRefused || (answer.value !== undefined && !answer.value.reading);
  const areBothBoxesUnread = isUnread && !form.isEdited && boxContents(submitted).length > 1;

  function readWith(changes: Partial<FormValues>): void {
    form.setDraft({ ...form.draft, ...changes });
    navigate(valuesToUrl({ ...submitted, ...changes }));
  }

  function choose(options: ReadOptions): void {
    readWith(valuesFromOptions(options));
  }

  const roleGrid = inspection && hasGrid && (
    <RoleGrid
      inspection={inspection}
      isNeeded={answer.value !== undefined && 'question' in answer.value}
      onChange={choose}
    />
  );

  function renderOutcome(outcome: ReadOutcome): ReactNode {
    if ('question' in outcome) {
      return <ReaderQuestionCard asked={outcome} hasGrid={hasGrid} onChoose={choose} />;
    }
    return (
      <>
        {outcome.warning && (
          <ReaderQuestionCard asked={outcome.warning} hasGrid={false} onChoose={choose} />
        )}
        <Analysis panel={outcome} alternativeText={submitted.alternative} />
        <HowItWasRead panel={outcome} contents={boxContents(submitted)} />
      </>
    );
  }

  return (
    <>
      <h1>Rankings</h1>
      <p className="on-screen">
        Paste rankings or drop a file. Two judges get the footrule test, and more get their exact
        consensus. The file stays in this page: only names and scores go to the server.
      </p>
      <section className="on-screen">
        <RankingsForm
          form={form}
          reading={lastOutcome?.reading}
          isRefused={isRefused}
          roleGrid={roleGrid}
          onSubmitted={() => setSubmissions(submissions + 1)}
        />
      </section>
      {areBothBoxesUnread && <BothBoxesNotice onChange={readWith} />}
      <ShowAnswer answer={answer} staleNotice={form.isEdited && 'Press Analyse for these lists.'}>
        {renderOutcome}
      </ShowAnswer>
      <MallowsExplainer />
    </>
  );
}
