// The card for the report's two sections on single judges: their distances from the consensus, and
// their tests against a reference judge, whom the user chooses here.
import type { ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { findSection } from '../../text/report/index.js';
import type { Section } from '../../text/report/output.js';
import { navigate, useParams } from '../url-state.js';
import { optionsFromNames, Select } from '../components/controls.js';
import { ShowAnswer } from '../components/feedback.js';
import { DistancesMap } from './distances-map.js';
import { SectionBody } from './report-section.js';
import type { PanelAnalysis } from './use-analysis.js';

/** A longer menu of judges is of no use, and slows the page. */
const MAX_MENU_JUDGES = 1000;

function offersReference(judges: readonly string[]): boolean {
  return judges.length > 1 && judges.length <= MAX_MENU_JUDGES;
}

/** The reference judge that the URL names, if the menu offers that judge. */
export function useReferenceJudge(judges: readonly string[]): string | undefined {
  const name = useParams().get('reference') ?? '';
  return offersReference(judges) && judges.includes(name) ? name : undefined;
}

function TitledSection({ section }: { section: Section }): ReactNode {
  return (
    <>
      <p>{section.title}</p>
      <SectionBody section={section} />
    </>
  );
}

interface Props {
  readonly analysis: PanelAnalysis;
  /** The judges' names as the server knows them. */
  readonly judges: readonly string[];
}

function ReferenceTests({ analysis, judges }: Props): ReactNode {
  const chosen = useParams().get('reference') ?? '';
  if (judges.length === 1) return null;
  if (!offersReference(judges)) {
    return (
      <p>
        To test this many judges against one, run <code>disarray consensus --reference</code>.
      </p>
    );
  }
  const section = findSection(analysis.report, 'reference');
  return (
    <div className="against">
      <Select
        label="Test the others against a reference judge"
        options={optionsFromNames('None', judges)}
        value={chosen}
        onChange={({ target }) => navigate({ reference: target.value })}
      />
      <ShowAnswer answer={analysis.answers.against}>
        {() => section && <TitledSection section={section} />}
      </ShowAnswer>
    </div>
  );
}

/** Sets the two sections side by side, above the map of the distances between judges. */
export function JudgesCard({
  analysis,
  judges,
  ranks,
}: Props & { readonly ranks: Ranks }): ReactNode {
  const hasCamps = analysis.report.cautions.some(({ code }) => code === 'CAMPS');
  const furthest = findSection(analysis.report, 'furthest');
  return (
    <section>
      <h2>Judges</h2>
      <div className="pair">
        {furthest && (
          <div className="furthest">
            <TitledSection section={furthest} />
          </div>
        )}
        <ReferenceTests analysis={analysis} judges={judges} />
      </div>
      <DistancesMap ranks={ranks} isNeeded={hasCamps} />
    </section>
  );
}
