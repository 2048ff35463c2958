import { Component, type ReactNode } from 'react';
import { contactState } from '../../api/live.ts';

const RETRY_MS = 2000;
const TRIES_BEFORE_RELOAD = 5;
const FORGOTTEN_AFTER_MS = 60_000;

interface Props {
  /** What failed, such as "The map". */
  readonly what: string;
  readonly children: ReactNode;
}

/** Nobody is at a wall to reload it. This says that drawing failed, tries again, and in the end reloads the page. */
export class Recovering extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };
  #failures: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(): void {
    this.#failures = [...this.#failures.filter((time) => Date.now() - time < FORGOTTEN_AFTER_MS), Date.now()];
    // Without a server, a reload would leave the browser's own error page, which never recovers.
    const shouldReload = this.#failures.length >= TRIES_BEFORE_RELOAD;
    this.#timer = setTimeout(
      () =>
        shouldReload && contactState.get() === 'live'
          ? location.reload()
          : this.setState({ hasFailed: false }),
      RETRY_MS,
    );
  }

  override componentWillUnmount(): void {
    clearTimeout(this.#timer);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? (
      <div role="alert" className="wall-banner">
        {this.props.what} could not be drawn. Trying again.
      </div>
    ) : (
      this.props.children
    );
  }
}
