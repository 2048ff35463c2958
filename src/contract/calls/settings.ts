import { z } from 'zod';
import { settings } from '../settings.ts';
import { added, labelled, noted } from '../wire/notes.ts';

export const callSettings = settings('callSettings', {
  isEnabled: noted(z.boolean().default(true), { names: ['enabled'], label: 'Keep call records' }),
  mostCalls: noted(z.int().min(1).max(10_000_000).default(1_000_000), {
    names: ['limit'],
    label: 'Most records',
  }),
  openMinutes: noted(z.int().min(1).max(10_080).default(240), {
    names: ['threshold'],
    label: 'Minutes until an open call is closed',
  }),
  /** Against limits. It covers ringing, and the whole of a call whose node reports nothing. */
  unreportedSeconds: added(
    labelled(z.int().min(1).max(3600).default(180), 'Seconds for which an unreported call counts'),
  ),
  keepsChainOfSuccessful: noted(z.boolean().default(true), {
    names: ['includeCdrInSuccessfulCalls'],
    label: 'Keep every attempt of an answered call',
  }),
  keepsChainOfPartial: noted(z.boolean().default(true), {
    names: ['includeCdrInPartialCalls'],
    label: 'Keep every attempt of a partial call',
  }),
});
export type CallSettings = z.output<typeof callSettings.item>;
