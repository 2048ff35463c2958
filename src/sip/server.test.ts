import { once } from 'node:events';
import os from 'node:os';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sipRequest, startPhone } from '../testing/sip.ts';
import { listen } from './server.ts';

test('listening on all addresses, it answers from the one that was asked', async () => {
  const addresses = ['127.0.0.1', '127.0.0.2'];
  const interfaces = vi
    .spyOn(os, 'networkInterfaces')
    .mockReturnValue({ lo: addresses.map((address) => ({ address, family: 'IPv4' })) });
  const server = await listen({ host: '0.0.0.0', port: 0 }, (_request, _sender, respond) =>
    respond({ status: 200, headerLines: '' }),
  ).finally(() => interfaces.mockRestore());
  onTestFinished(server.close);
  const { socket, port } = await startPhone();
  for (const address of addresses) {
    socket.send(sipRequest({ method: 'OPTIONS', port }), server.port, address);
    expect((await once(socket, 'message'))[1].address).toBe(address);
  }
});
