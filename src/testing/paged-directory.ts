import { once } from 'node:events';
import { createServer } from 'node:net';
import { BerReader, BerWriter, PagedResultsControl, ProtocolOperation } from 'ldapts';

const SET = 0x31;

function message(id, operation, writeBody, control?) {
  const writer = new BerWriter();
  writer.startSequence();
  writer.writeInt(id);
  writer.startSequence(operation);
  writeBody(writer);
  writer.endSequence();
  if (control) {
    writer.startSequence(ProtocolOperation.LDAP_CONTROLS);
    control.write(writer);
    writer.endSequence();
  }
  writer.endSequence();
  return writer.buffer;
}

function writeSuccess(writer) {
  writer.writeEnumeration(0);
  writer.writeString('');
  writer.writeString('');
}

function entry(id, name) {
  return message(id, ProtocolOperation.LDAP_RES_SEARCH_ENTRY, (writer) => {
    writer.writeString(`cn=${name}`);
    writer.startSequence();
    writer.startSequence();
    writer.writeString('cn');
    writer.startSequence(SET);
    writer.writeString(name);
    for (let open = 3; open > 0; open--) writer.endSequence();
  });
}

/**
 * An LDAP server on 127.0.0.1 whose every search gives the names in `pages`, which a test may replace. It can give an
 * empty page with a cookie, which RFC 2696 allows and OpenLDAP cannot be made to send.
 */
export async function startPagedDirectory(pages: string[][]) {
  const directory = { pages, port: 0, stop: () => void server.close() };

  function answerTo(request) {
    const reader = new BerReader(request);
    reader.readSequence();
    const id = reader.readInt();
    const operation = reader.peek();
    if (operation === ProtocolOperation.LDAP_REQ_BIND)
      return [message(id, ProtocolOperation.LDAP_RES_BIND, writeSuccess)];
    if (operation !== ProtocolOperation.LDAP_REQ_SEARCH) return [];
    const index = Number(/page (\d+)$/.exec(request.toString('latin1'))?.[1] ?? 0);
    const cookie = Buffer.from(index + 1 < directory.pages.length ? `page ${index + 1}` : '');
    const control = new PagedResultsControl({ value: { size: 0, cookie } });
    return [
      ...directory.pages[index].map((name) => entry(id, name)),
      message(id, ProtocolOperation.LDAP_RES_SEARCH, writeSuccess, control),
    ];
  }

  // The client waits for each answer, and its requests are small, so each comes in one piece.
  const server = createServer((socket) =>
    socket.on('error', () => undefined).on('data', (bytes) => socket.write(Buffer.concat(answerTo(bytes)))),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  directory.port = server.address().port;
  return directory;
}
