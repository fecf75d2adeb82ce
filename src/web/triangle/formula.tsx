import { render } from 'katex';
import 'katex/dist/katex.min.css';
import type { ReactNode } from 'react';

/** Typesets LaTeX. KaTeX is large, so this is a default export for React's `lazy` to load. */
export default function Formula({ latex }: { latex: string }): ReactNode {
  function typeset(element: HTMLDivElement | null): void {
    // KaTeX breaks a long sum into lines only in inline mode, so that is used at display size.
    // The limit on macro expansions is lifted, because a closed form may have very many terms.
    if (element) render(`\\displaystyle ${latex}`, element, { maxExpand: Infinity });
  }
  return <div className="formula" role="group" aria-label="Formula" tabIndex={0} ref={typeset} />;
}
