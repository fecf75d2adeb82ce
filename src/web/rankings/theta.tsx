import type { ReactNode } from 'react';
import { cautionOnTheta, thetaText } from '../../text/findings.js';
import type { Answer } from '../api.js';
import { Shown } from '../components/controls.js';
import { decimal } from '../figures.js';
import type { Agreement, Concentration } from './consensus-wording.js';
import { Figure } from './figure.js';
import { showModel } from './mallows-panel.js';

interface Props {
  readonly n: number;
  readonly agreement: Agreement;
  readonly answer: Answer<Concentration | null | undefined>;
  /** Given while the estimate waits for a click. */
  readonly onAsk?: () => void;
}

export function Theta({ n, agreement, answer, onAsk }: Props): ReactNode {
  return (
    <section className="theta">
      <h2>Mallows model</h2>
      {onAsk ? (
        <div className="controls">
          <button onClick={onAsk}>Estimate theta</button>
          <small>It takes a while for this many rankings.</small>
        </div>
      ) : (
        <Shown answer={answer}>
          {(found) => found && <Estimates {...{ n, agreement, found }} />}
        </Shown>
      )}
    </section>
  );
}

function Estimates({
  n,
  agreement,
  found,
}: Pick<Props, 'n' | 'agreement'> & { found: Concentration }): ReactNode {
  const [theta, alpha] = [thetaText(found), thetaText(found, n)];
  return (
    <>
      <dl className="results">
        <Figure name="Theta" value={theta.value} note="go by its interval" />
        <Figure name="95% interval" value={theta.interval} note="0 would be chance" />
        <Figure name="Alpha" value={alpha.value} note={`theta × items: ${alpha.interval}`} />
      </dl>
      <p>
        From {decimal(found.panels)} simulated panels with the same ties.{' '}
        {cautionOnTheta(found, agreement)}
      </p>
      {found.theta !== null && (
        <button onClick={() => showModel({ n, theta: Number(theta.value) })}>
          See what this theta means
        </button>
      )}
    </>
  );
}
