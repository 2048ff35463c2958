import type { Message } from '../message.ts';

export interface FormatContext {
  /** Without a slash at its end, or empty. */
  readonly consoleUrl: string;
  readonly key: string;
  readonly now: Date;
}

export interface Post {
  readonly body: string;
  readonly headers?: Readonly<Record<string, string>>;
}

/** The requests that carry a message, in their order. */
export type Format = (message: Message, context: FormatContext) => Post[];

export function jsonPost(value: unknown): Post {
  return { body: JSON.stringify(value) };
}
