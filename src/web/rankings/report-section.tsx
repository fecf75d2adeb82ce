// Renders the parts of a section of the consensus report. What a section says, and in which words,
// is decided in text/report/.
import type { ReactNode } from 'react';
import type { Cell } from '../../text/csv.js';
import type { ReportStyle } from '../../text/report/input.js';
import type { Section } from '../../text/report/output.js';
import { WindowedTable } from '../components/windowed-table.js';
import { formatDecimal } from '../format.js';
import { Figures } from './results.js';
import { markedPValue } from './test-wording.js';

/** Enough decimals to show a fractional weight, and a total distance under such weights. */
const MAX_DECIMALS = 6;

/** How the report is written on the page, where a table can scroll through every judge. */
export const pageStyle: ReportStyle = {
  formatNumber: (value) => formatDecimal(value, MAX_DECIMALS),
  formatPValue: markedPValue,
  listsEverything: true,
  adviceOnCamps:
    'Look at the distances between judges below, or analyse one group alone by giving its column the role Filter.',
};

interface Props {
  readonly section: Section;
}

/** The section's figures side by side, and then the sentences that have no figures. */
export function SectionResults({ section: { sentences = [] } }: Props): ReactNode {
  const figures = sentences.flatMap((sentence) => sentence.figures ?? []);
  const plainSentences = sentences.filter((sentence) => !sentence.figures);
  return (
    <>
      {figures.length > 0 && <Figures figures={figures} />}
      {plainSentences.map(({ text }, index) => (
        <p key={index}>{text}</p>
      ))}
    </>
  );
}

/** Capitalises a heading, unless it begins with a symbol, as "p-value" does. */
function capitalise(heading: string): string {
  return heading.replace(/^[a-z](?!-)/, (letter) => letter.toUpperCase());
}

function formatCell(cell: Cell): string {
  return typeof cell === 'number' ? pageStyle.formatNumber(cell) : cell;
}

/** The section's table, if it has one, with the names in the first column. */
export function SectionTable({ section: { table } }: Props): ReactNode {
  if (!table) return null;
  const { label, nameHeading, headings, rows } = table;
  return (
    <WindowedTable
      label={label}
      headings={[nameHeading, ...headings].map(capitalise)}
      rowCount={rows.length}
      cell={(row, column) =>
        column === 0 ? rows[row].name : formatCell(rows[row].cells[column - 1])
      }
    />
  );
}

/** The section's notes in small print, with its cautions in bold, and any reason for no result. */
export function SectionRemarks({ section }: Props): ReactNode {
  const { notes = [], noResultReason } = section;
  const cautions = (section.cautions ?? []).map(({ message }) => message);
  return (
    <>
      {notes.length + cautions.length > 0 && (
        <small className="remarks">
          {notes.join(' ')} {cautions.length > 0 && <strong>{cautions.join(' ')}</strong>}
        </small>
      )}
      {noResultReason !== undefined && <p>{noResultReason}</p>}
    </>
  );
}

interface LeftOutProps extends Props {
  readonly buttonLabel: string;
  readonly onAsk: () => void;
}

/** Offers the slow part that the section says is left out, if there is one. */
export function LeftOutOffer({ section, buttonLabel, onAsk }: LeftOutProps): ReactNode {
  if (section.leftOutNotice === undefined) return null;
  return (
    <div className="controls">
      <button onClick={onAsk}>{buttonLabel}</button>
      <small>{section.leftOutNotice}</small>
    </div>
  );
}

/** All that a section says below its title. */
export function SectionBody({ section }: Props): ReactNode {
  return (
    <>
      <SectionResults section={section} />
      <SectionTable section={section} />
      <SectionRemarks section={section} />
    </>
  );
}

/** A card for a section that needs no controls. */
export function PlainCard({ section }: Props): ReactNode {
  return (
    <section>
      <h2>{section.title}</h2>
      <SectionBody section={section} />
      {section.leftOutNotice !== undefined && <p>{section.leftOutNotice}</p>}
    </section>
  );
}
