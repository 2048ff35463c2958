import { getSample, removeSample } from '../../contract/system.ts';
import { handle, type Handler } from '../http/handler.ts';
import { isSampleLoaded, removeSampleItems } from './removal.ts';

export const sampleHandlers: Handler[] = [
  handle(getSample, async ({ db }) => ({ loaded: await isSampleLoaded(db) })),
  handle(removeSample, ({ change }) => change(removeSampleItems)),
];
