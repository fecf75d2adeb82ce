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

/** An Observable Plot. It is drawn anew for each width, so that its labels keep their size. */
export function Chart({ label, options, dependencies, onDrawn }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const width = useWidth(container);
  const [saveError, setSaveError] = useState<Error>();

  useEffect(() => {
    if (width === 0) return;
    const style = { fontSize: '12px', background: 'transparent' };
    const drawing = plot({ width, style, ...options(width) });
    // Observable Plot puts ARIA labels on SVG groups whose role allows none. The drawing is
    // therefore hidden from assistive technology, and the container has the only label.
    drawing.setAttribute('aria-hidden', 'true');
    container.current?.replaceChildren(drawing);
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
