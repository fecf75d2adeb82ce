// The consensus report, as a headline and cards. It is shown for every input except exactly two
// judges of weight 1, who get the footrule test instead.
import type { ReactNode } from 'react';
import type { Alternative } from '../../client/index.js';
import type { Ranks } from '../../statistics/panels/data.js';
import type { Headline } from '../../text/report/output.js';
import { useParams } from '../url-state.js';
import { ErrorMessage, Working } from '../components/feedback.js';
import { useDraft } from '../draft.js';
import { ConsensusCard } from './consensus-card.js';
import { DifferencesCard } from './differences-card.js';
import { JudgesCard, useReferenceJudge } from './judges-card.js';
import type { PanelVariables } from './panel-variables.js';
import { PlainCard } from './report-section.js';
import { ThetaCard } from './theta-card.js';
import { useAnalysis } from './use-analysis.js';

/** These sections are in cards with controls. Any other section gets a plain card. */
const SECTIONS_WITH_CONTROLS = ['consensus', 'differences', 'furthest', 'reference', 'theta'];

function HeadlineBanner({ headline }: { headline: Headline }): ReactNode {
  return (
    <>
      <p className={headline.judgesAgree ? 'finding agreed' : 'finding'}>{headline.text}</p>
      {headline.details.length + headline.warnings.length > 0 && (
        <p className="finding-details">
          {headline.details.join(' ')} <strong>{headline.warnings.join(' ')}</strong>
        </p>
      )}
    </>
  );
}

interface Props {
  readonly ranks: Ranks;
  readonly variables: PanelVariables;
  readonly alternative: Alternative;
}

/** Analyses a panel, and shows each part of the report as it arrives. */
export function ConsensusResult({ ranks, variables, alternative }: Props): ReactNode {
  const topText = useParams().get('top') ?? '';
  const topForm = useDraft({ top: topText });
  const reference = useReferenceJudge(variables.judges);
  const analysis = useAnalysis({
    ranks,
    variables,
    topText,
    isTopEdited: topForm.isEdited,
    reference,
    alternative,
  });
  const { headline, sections } = analysis.report;
  const { agreement } = analysis.answers;

  // A consensus can be computed even for judges who rank at random, and then means nothing. So the
  // page shows none until the test of agreement has arrived.
  if (agreement.loading) return <Working />;

  const plainSections = sections.filter(({ id }) => !SECTIONS_WITH_CONTROLS.includes(id));
  return (
    <>
      {headline ? <HeadlineBanner headline={headline} /> : <ErrorMessage error={agreement.error} />}
      <ConsensusCard analysis={analysis} topForm={topForm} ranks={ranks} variables={variables} />
      <DifferencesCard analysis={analysis} />
      {plainSections.map((section) => (
        <PlainCard key={section.id} section={section} />
      ))}
      <JudgesCard analysis={analysis} judges={variables.judges} ranks={ranks} />
      <ThetaCard analysis={analysis} itemCount={ranks.items.length} />
    </>
  );
}
