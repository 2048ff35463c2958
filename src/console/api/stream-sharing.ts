/** The shared worker's side of one event stream for many tabs. */
import { readEventStream, type StreamRequest } from './event-stream.ts';

export interface Subscription extends StreamRequest {
  /** Tabs with the same audience are sent the same events, and so share a stream. */
  readonly audience: 'operator' | 'display';
  /** Tells one sign-in from the next, whose role may be another. */
  readonly signIn: number | undefined;
}

/** A tab subscribes once, answers each message with `received`, and may leave. */
export type TabMessage = Subscription | 'received' | 'leave';
export type WorkerMessage = readonly string[] | 'ended' | 'failed';

class SharedStream {
  readonly signIn: number | undefined;
  readonly #silenceMs: number;
  /** With the time at which each last answered. */
  readonly #tabs = new Map<MessagePort, number>();
  readonly #stop = new AbortController();
  #isOpen = false;

  constructor(subscription: Subscription) {
    this.signIn = subscription.signIn;
    this.#silenceMs = subscription.silenceMs;
    readEventStream(subscription, this.#stop.signal, (events) => this.#send(events)).then(
      () => this.end('ended'),
      () => this.end('failed'),
    );
  }

  get hasEnded(): boolean {
    return this.#stop.signal.aborted;
  }

  join(tab: MessagePort): void {
    this.#tabs.set(tab, Date.now());
    if (this.#isOpen) tab.postMessage([]);
    tab.onmessage = ({ data }: MessageEvent<TabMessage>) => {
      if (data === 'leave') this.#drop(tab, 'ended');
      else if (this.#tabs.has(tab)) this.#tabs.set(tab, Date.now());
    };
  }

  end(how: 'ended' | 'failed'): void {
    for (const tab of this.#tabs.keys()) this.#drop(tab, how);
  }

  /** Nothing tells a worker that a tab has closed or is frozen. Such a tab stops answering, and its events must not pile up. */
  #send(events: readonly string[]): void {
    this.#isOpen = true;
    for (const [tab, answeredAt] of this.#tabs) {
      if (Date.now() - answeredAt > this.#silenceMs) this.#drop(tab, 'ended');
      else tab.postMessage(events);
    }
  }

  #drop(tab: MessagePort, how: 'ended' | 'failed'): void {
    tab.postMessage(how);
    tab.close();
    this.#tabs.delete(tab);
    if (this.#tabs.size === 0) this.#stop.abort();
  }
}

export class SharedStreams {
  readonly #streams = new Map<Subscription['audience'], SharedStream>();

  connect(tab: MessagePort): void {
    tab.onmessage = ({ data }: MessageEvent<Subscription>) => this.#streamFor(data).join(tab);
  }

  #streamFor(subscription: Subscription): SharedStream {
    const current = this.#streams.get(subscription.audience);
    if (current && !current.hasEnded && current.signIn === subscription.signIn) return current;
    current?.end('ended');
    const stream = new SharedStream(subscription);
    this.#streams.set(subscription.audience, stream);
    return stream;
  }
}
