import { plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef, useState, type DependencyList, type ReactNode } from 'react';
import { Problem } from './controls.js';
import { savePicture } from './picture.js';

export type Drawing = ReturnType<typeof plot>;

interface Props {
  /** What the chart shows, for those who cannot see it. */
  readonly label: string;
  readonly options: (width: number) => PlotOptions;
  /** The chart is drawn again when one of these changes. */
  readonly dependencies: DependencyList;
  /** Gets each new drawing, to listen to it or to read its scales. */
  readonly onDrawn?: (drawing: Drawing) => void;
}

/** An Observable Plot, drawn at its container's width so that its labels keep their size. */
export function Chart({ label, options, dependencies, onDrawn }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth(Math.floor(contentRect.width)),
    );
    if (container.current) observer.observe(container.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    const style = { fontSize: '12px', background: 'transparent' };
    const drawing = plot({ width, style, ...options(width) });
    // The container has the one label. Plot gives its groups labels that their role does not allow.
    drawing.setAttribute('aria-hidden', 'true');
    container.current?.replaceChildren(drawing);
    onDrawn?.(drawing);
  }, [width, ...dependencies]);
  const [error, setError] = useState<Error>();
  return (
    <div className="chart">
      <div ref={container} className="drawing" role="img" aria-label={label} />
      <button
        type="button"
        title={label}
        onClick={() => void savePicture(container.current!, label).catch(setError)}
      >
        Save picture
      </button>
      <Problem error={error} />
    </div>
  );
}
