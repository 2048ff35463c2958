import type { Handler } from './http/handler.ts';
import type { Job } from './jobs/scheduler.ts';

/** What a module's entry file gives to the app, beside the interface that other modules use. */
export interface Module {
  readonly handlers: readonly Handler[];
  readonly jobs?: readonly Job[];
  /** Called once the jobs have ended, and before the databases close. */
  readonly close?: () => Promise<void> | void;
}
