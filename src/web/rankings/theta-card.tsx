import type { ReactNode } from 'react';
import { findSection } from '../../text/report/index.js';
import { roundSimulated } from '../../text/report/wording.js';
import { ShowAnswer } from '../components/feedback.js';
import { explainModel } from './mallows-explainer.js';
import { LeftOutOffer, SectionBody } from './report-section.js';
import type { PanelAnalysis } from './use-analysis.js';

interface Props {
  readonly analysis: PanelAnalysis;
  readonly itemCount: number;
}

/** The card for the report's section on theta, with a way to see what that theta means. */
export function ThetaCard({ analysis, itemCount }: Props): ReactNode {
  const section = findSection(analysis.report, 'theta');
  if (!section) return null;
  const { concentration } = analysis.answers;
  // An infinite theta is null, and has no model to explain.
  const theta = concentration.value?.theta ?? null;
  return (
    <section className="theta">
      <h2>{section.title}</h2>
      <LeftOutOffer section={section} buttonLabel="Estimate theta" onAsk={analysis.askForTheta} />
      <ShowAnswer answer={concentration}>{() => <SectionBody section={section} />}</ShowAnswer>
      {theta !== null && (
        <div className="controls">
          <button onClick={() => explainModel({ n: itemCount, theta: roundSimulated(theta) })}>
            See what this theta means
          </button>
        </div>
      )}
    </section>
  );
}
