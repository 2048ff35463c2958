/** What the server says of itself: its capabilities, its API, its long work and its changes. */
import { getAction } from '../../../contract/action.ts';
import { endpoints } from '../../../contract/endpoints.ts';
import { openApiDocument } from '../../../contract/openapi.ts';
import { isExtension, signatureOf } from '../../../contract/operation.ts';
import { getCapabilities, getOpenApi, streamEvents } from '../../../contract/system.ts';
import { handle } from '../../platform/http/handler.ts';
import type { Module } from '../../platform/module.ts';
import type { Platform } from '../../platform/platform.ts';
import { streamChanges } from './event-stream.ts';

interface Needs extends Platform {
  readonly version: string;
  readonly build: string;
}

export function systemModule({ version, build, actions }: Needs): Module {
  let document: object | undefined;
  return {
    handlers: [
      handle(getCapabilities, () => ({
        version,
        build,
        endpoints: endpoints.filter(isExtension).map(signatureOf),
      })),
      handle(getOpenApi, () => (document ??= openApiDocument(version))),
      handle(streamEvents, streamChanges),
      handle(getAction, async ({ params, reply }) => {
        const action = await actions.get(params.id);
        if (action.state === 'RUNNING') reply.status(202);
        return action;
      }),
    ],
    jobs: [
      { name: 'Failing orphaned actions', pauseMs: 5000, run: () => actions.failInterrupted() },
      { name: 'Dropping old actions', pauseMs: 3_600_000, run: () => actions.dropOld() },
    ],
  };
}
