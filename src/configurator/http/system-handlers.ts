import { endpoints } from '../../contract/endpoints.ts';
import { openApiDocument } from '../../contract/openapi.ts';
import { isExtension, signatureOf } from '../../contract/operation.ts';
import { getCapabilities, getOpenApi, streamEvents } from '../../contract/system.ts';
import { streamChanges } from './event-stream.ts';
import { handle, type Handler } from './handler.ts';

let document: object | undefined;

export const systemHandlers: Handler[] = [
  handle(getCapabilities, ({ version, build }) => ({
    version,
    build,
    endpoints: endpoints.filter(isExtension).map(signatureOf),
  })),
  handle(getOpenApi, ({ version }) => (document ??= openApiDocument(version))),
  handle(streamEvents, streamChanges),
];
