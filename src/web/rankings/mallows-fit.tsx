import type { ReactNode } from 'react';
import type { Answer } from '../api.js';
import { Shown } from '../components/controls.js';
import { decimal, significant } from '../figures.js';
import type { Fit } from './consensus-wording.js';
import { Figure } from './figure.js';
import { showModel } from './mallows-panel.js';

export function MallowsFit({ answer }: { answer: Answer<Fit | null> }): ReactNode {
  const { error } = answer;
  // Rankings that have no fit are no fault of the user's.
  const hasNone = error && 'code' in error && error.code === 'BAD_USER_INPUT';
  return (
    <section className="fit">
      <h2>Mallows fit</h2>
      {hasNone ? (
        <p>{error.message}</p>
      ) : (
        <Shown answer={answer}>{(fit) => fit && <Estimates {...fit} />}</Shown>
      )}
    </section>
  );
}

function Estimates({ model, interval, standardError, logLikelihood }: Fit): ReactNode {
  return (
    <>
      <dl className="results">
        <Figure
          name="Theta"
          value={significant(model.theta)}
          note={`standard error ${significant(standardError)}`}
        />
        <Figure
          name="95% interval"
          value={`${significant(interval.low)} to ${significant(interval.high)}`}
          note="with the centre taken as known"
        />
        <Figure name="Alpha" value={significant(model.alpha)} note="theta × items" />
        <Figure name="Log-likelihood" value={decimal(logLikelihood)} />
      </dl>
      <p>
        The centre is the consensus of all the items. With few judges, a fitted centre biases theta
        upwards.
      </p>
      <button onClick={() => showModel(model)}>See what this theta means</button>
    </>
  );
}
