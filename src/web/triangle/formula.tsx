import { render } from 'katex';
import 'katex/dist/katex.min.css';
import type { ReactNode } from 'react';

/** Inline mode breaks a long sum into lines, which display mode does not. */
export default function Formula({ latex }: { latex: string }): ReactNode {
  return (
    <div
      className="formula"
      role="group"
      aria-label="Formula"
      tabIndex={0}
      ref={(element) => {
        if (element) render(`\\displaystyle ${latex}`, element, { maxExpand: Infinity });
      }}
    />
  );
}
