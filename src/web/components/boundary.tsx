// Keeps a failure within one part of the page. Without a boundary, React removes the whole page
// when a component throws, or when the code of a part that is loaded on demand does not arrive.
import { Component, Suspense, type ReactNode } from 'react';
import { waitForServer } from '../connection.js';
import { Working } from './feedback.js';

interface Props {
  /** What the message calls the part, at the start of a sentence. */
  readonly name: string;
  readonly children: ReactNode;
  /** A failure is forgotten when this changes, as when the part is asked another question. */
  readonly resetKey?: string;
}

interface State {
  readonly error?: Error;
}

/**
 * Only a reload is sure to fetch the code again: a browser may remember a failed import, and after
 * an upgrade the server has its files under other names.
 */
async function reload(): Promise<void> {
  await waitForServer();
  location.reload();
}

/** Shows its children once their code has loaded, or else a message and a way to try again. */
export class Boundary extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  override componentDidUpdate(before: Props): void {
    if (this.state.error && before.resetKey !== this.props.resetKey) {
      this.setState({ error: undefined });
    }
  }

  override render(): ReactNode {
    const { name, children } = this.props;
    const { error } = this.state;
    if (!error) return <Suspense fallback={<Working text="Loading…" />}>{children}</Suspense>;
    return (
      <div className="failure">
        <p role="alert">
          {name} could not be shown. <small>{error.message}</small>
        </p>
        <button onClick={() => void reload()}>Reload and try again</button>
      </div>
    );
  }
}
