import { z } from 'zod';
import { settings } from '../settings.ts';
import { noted } from '../wire/notes.ts';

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
