import { plot, type PlotOptions } from '@observablehq/plot';
import {
  useEffect,
  useRef,
  useState,
  type DependencyList,
  type ReactNode,
  type RefObject,
} from 'react';
import { ErrorMessage } from './feedback.js';
import { savePicture } from './picture.js';

/** The element that Observable Plot makes, with its scales. */
export type Drawing = ReturnType<typeof plot>;

interface Props {
  /** What the chart shows, for those who cannot see it. It also names the saved picture. */
  readonly label: string;
  /** Describes the plot for a width in pixels. */
  readonly options: (width: number) => PlotOptions;
  /** The chart is drawn again when one of these changes. */
  readonly dependencies: DependencyList;
  /** Gets each new drawing, to listen to it or to read its scales. */
  readonly onDrawn?: (drawing: Drawing) => void;
}

/** An element's width in whole pixels. It is 0 before the first measurement, and while hidden. */
function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return width;
}

/** Observable Plot's own margins in pixels, which hold where a chart sets none. */
const DEFAULT_MARGINS = { left: 40, right: 20 };

/** The pixels that are kept clear between a label and the edge of its drawing. */
const LABEL_CLEARANCE = 2;

/** The plot itself. With a legend, a drawing is a <figure> whose last SVG child is the plot. */
export function plotOf(drawing: Drawing): Element {
  return drawing.querySelector(':scope > svg:last-of-type') ?? drawing;
}

/**
 * Gives wider margins if an edge of a drawing cuts a label of its axes, since 10,000 would then
 * read as 0,000. Observable Plot does not measure its labels. The drawing must be in the page.
 */
function marginsToFitLabels(drawing: Drawing, options: PlotOptions): PlotOptions | undefined {
  const svg = plotOf(drawing);
  const edges = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll('[aria-label$="tick label"] text:not(:empty)')];
  const boxes = labels.map((label) => label.getBoundingClientRect());
  const left = Math.max(0, ...boxes.map((box) => edges.left + LABEL_CLEARANCE - box.left));
  const right = Math.max(0, ...boxes.map((box) => box.right + LABEL_CLEARANCE - edges.right));
  if (left === 0 && right === 0) return undefined;
  return {
    marginLeft: (options.marginLeft ?? DEFAULT_MARGINS.left) + Math.ceil(left),
    marginRight: (options.marginRight ?? DEFAULT_MARGINS.right) + Math.ceil(right),
  };
}

function drawInto(container: HTMLElement, options: PlotOptions): Drawing {
  const drawing = plot({ style: { fontSize: '12px', background: 'transparent' }, ...options });
  // Observable Plot puts ARIA labels on SVG groups whose role allows none. The drawing is
  // therefore hidden from assistive technology, and the container has the only label.
  drawing.setAttribute('aria-hidden', 'true');
  container.replaceChildren(drawing);
  return drawing;
}

/** An Observable Plot. It is drawn anew for each width, so that its labels keep their size. */
export function Chart({ label, options, dependencies, onDrawn }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const width = useWidth(container);
  const [saveError, setSaveError] = useState<Error>();

  useEffect(() => {
    if (width === 0 || !container.current) return;
    const wanted = { width, ...options(width) };
    let drawing = drawInto(container.current, wanted);
    const margins = marginsToFitLabels(drawing, wanted);
    if (margins) drawing = drawInto(container.current, { ...wanted, ...margins });
    onDrawn?.(drawing);
  }, [width, ...dependencies]);

  function save(): void {
    savePicture(container.current!, label).catch(setSaveError);
  }

  return (
    <div className="chart">
      <div ref={container} className="drawing" role="img" aria-label={label} />
      <button type="button" title={label} onClick={save}>
        Save picture
      </button>
      <ErrorMessage error={saveError} />
    </div>
  );
}
