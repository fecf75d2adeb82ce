// The card for the report's section on which items differ, with the critical-difference diagram.
import { useMemo, useRef, type ReactNode } from 'react';
import { drawDiagram, type Diagram } from '../../text/diagram.js';
import { findSection } from '../../text/report/index.js';
import { ErrorMessage, Working } from '../components/feedback.js';
import { encodeForDataUrl, saveFile } from '../save.js';
import { SectionBody } from './report-section.js';
import type { PanelAnalysis } from './use-analysis.js';

const FILE_NAME = 'critical-difference';

/** A PNG has this many pixels for each pixel of the drawing, which is about 300 to the inch. */
const PNG_SCALE = 3;

function savePng(image: HTMLImageElement, { width, height }: Diagram): void {
  const canvas = document.createElement('canvas');
  canvas.width = PNG_SCALE * width;
  canvas.height = PNG_SCALE * height;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => {
    if (blob) saveFile(`${FILE_NAME}.png`, blob);
  });
}

function DiagramFigure({ diagram }: { diagram: Diagram }): ReactNode {
  const image = useRef<HTMLImageElement>(null);
  const { svg, width, height } = diagram;
  function saveSvg(): void {
    saveFile(`${FILE_NAME}.svg`, new Blob([svg], { type: 'image/svg+xml' }));
  }
  return (
    <figure className="diagram">
      <div className="diagram-frame" tabIndex={0}>
        <img
          ref={image}
          src={`data:image/svg+xml;charset=utf-8,${encodeForDataUrl(svg)}`}
          width={width}
          height={height}
          alt="The critical-difference diagram of the items’ mean ranks"
        />
      </div>
      <figcaption>
        The items by mean rank, with the best on the left. A bar joins items that the test cannot
        tell apart. CD is the critical difference.
      </figcaption>
      <div className="controls">
        <button onClick={saveSvg}>Save as SVG</button>
        <button onClick={() => savePng(image.current!, diagram)}>Save as PNG</button>
      </div>
    </figure>
  );
}

/** Shows the diagram above the section's sentences and its table of pairs. */
export function DifferencesCard({ analysis }: { analysis: PanelAnalysis }): ReactNode {
  const section = findSection(analysis.report, 'differences');
  const { differences, itemSummaries } = analysis.answers;
  const diagram = useMemo(
    () =>
      itemSummaries.value &&
      differences.value &&
      drawDiagram(itemSummaries.value, differences.value),
    [itemSummaries.value, differences.value],
  );
  if (!section) return null;
  return (
    <section className="differences">
      <h2>{section.title}</h2>
      {diagram && <DiagramFigure diagram={diagram} />}
      <SectionBody section={section} />
      {differences.loading && <Working />}
      {section.noResultReason === undefined && <ErrorMessage error={differences.error} />}
    </section>
  );
}
