// The card for the report's section on the consensus. It adds the field for a top list, the heat
// map of places, and the controls to copy and download the result.
import { useMemo, type ReactNode } from 'react';
import type { Ranks } from '../../statistics/panels/data.js';
import { formatCsv } from '../../text/csv.js';
import { findSection } from '../../text/report/index.js';
import type { CsvTable, Section } from '../../text/report/output.js';
import { navigate } from '../url-state.js';
import { CopyButton, Form, NumberField } from '../components/controls.js';
import { ErrorMessage, ShowAnswer, Working } from '../components/feedback.js';
import type { DraftForm } from '../draft.js';
import { encodeForDataUrl } from '../save.js';
import { itemIndices, type PanelVariables } from './panel-variables.js';
import { PlacesMap } from './places-map.js';
import { LeftOutOffer, SectionRemarks, SectionResults, SectionTable } from './report-section.js';
import { Citation } from './results.js';
import type { PanelAnalysis } from './use-analysis.js';

/** Excel takes a CSV file for UTF-8 only if it begins with this mark. */
const BYTE_ORDER_MARK = '\uFEFF';

function CsvControls({ table }: { table: CsvTable }): ReactNode {
  const csv = formatCsv(table.rows);
  const href = `data:text/csv;charset=utf-8,${encodeForDataUrl(BYTE_ORDER_MARK + csv)}`;
  return (
    <>
      <CopyButton text={csv} label="Copy CSV" />
      <a href={href} download="consensus.csv">
        Download CSV
      </a>
    </>
  );
}

interface CommonProps {
  readonly analysis: PanelAnalysis;
  readonly ranks: Ranks;
  readonly variables: PanelVariables;
}

interface DetailsProps extends CommonProps {
  readonly section: Section;
  readonly ordering: readonly string[];
}

function ConsensusDetails(props: DetailsProps): ReactNode {
  const { analysis, ranks, variables, section, ordering } = props;
  const { citation } = analysis.report;
  const { placeIntervals } = analysis.answers;
  const isAwaitingIntervals = placeIntervals.loading && section.leftOutNotice === undefined;
  const order = useMemo(() => itemIndices(variables, ordering), [variables, ordering]);
  // Judges who saw different items give places that cannot be compared.
  const hasPlaces = order.length > 0 && ranks.missing !== 'UNSEEN';
  return (
    <>
      <div className="stack">
        <div className="ordering">
          <SectionTable section={section} />
          <SectionRemarks section={section} />
          {isAwaitingIntervals && <Working text="Working on the intervals…" />}
          <ErrorMessage error={placeIntervals.error} />
          <LeftOutOffer
            section={section}
            buttonLabel="Add place intervals"
            onAsk={analysis.askForIntervals}
          />
        </div>
        {hasPlaces && <PlacesMap ranks={ranks} order={order} />}
      </div>
      <SectionResults section={section} />
      {citation !== undefined && (
        <Citation text={citation}>{section.csv && <CsvControls table={section.csv} />}</Citation>
      )}
    </>
  );
}

interface Props extends CommonProps {
  readonly topForm: DraftForm<'top'>;
}

/** The card keeps its title and its field while the consensus is awaited or refused. */
export function ConsensusCard({ analysis, topForm, ranks, variables }: Props): ReactNode {
  const section = findSection(analysis.report, 'consensus');
  if (!section) return null;

  function applyTop(): void {
    navigate(topForm.draft);
    analysis.answers.consensus.retry();
  }

  return (
    <section>
      <div className="title">
        <h2>{section.title}</h2>
        <Form className="controls top" onSubmit={applyTop}>
          <NumberField label="Top" placeholder="All ranked" min={1} {...topForm.bind('top')} />
          <button>Apply</button>
        </Form>
      </div>
      <ShowAnswer
        answer={analysis.answers.consensus}
        staleNotice={topForm.isEdited && 'Press Apply for this many places.'}
      >
        {({ ordering }) => (
          <ConsensusDetails
            analysis={analysis}
            ranks={ranks}
            variables={variables}
            section={section}
            ordering={ordering}
          />
        )}
      </ShowAnswer>
    </section>
  );
}
