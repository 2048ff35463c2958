/** Reads the server's event stream. The shared worker loads this too, so it imports nothing. */

export interface StreamRequest {
  readonly url: string;
  readonly headers: Record<string, string>;
  /** A stream that says nothing for so long has failed. */
  readonly silenceMs: number;
}

/** Is given no events once, when the stream has opened, and then the JSON of the events as they come. */
export type StreamListener = (events: readonly string[]) => void;

/** Resolves when the server ends the stream, and rejects when it is refused, cut off, silent or stopped. */
export async function readEventStream(
  { url, headers, silenceMs }: StreamRequest,
  stop: AbortSignal,
  onEvents: StreamListener,
): Promise<void> {
  const silence = new AbortController();
  const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => silence.abort(), silenceMs);
  let watchdog = watch();
  try {
    const { ok, body } = await fetch(url, { headers, signal: AbortSignal.any([stop, silence.signal]) });
    if (!ok || !body) throw new Error('The event stream was refused.');
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    onEvents([]);
    let unread = '';
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      const events = (unread + chunk.value).split('\n\n');
      unread = events.pop() ?? '';
      if (events.length > 0) onEvents(events.map((event) => event.slice('data: '.length)));
    }
  } finally {
    clearTimeout(watchdog);
    silence.abort();
  }
}
