import { setImmediate } from 'node:timers/promises';
import { Parser } from 'saxen';
import { MEBIBYTE } from '../../../contract/operation.ts';
import { damaged, type Archive } from './archive.ts';

/** A cell holds 32,767 characters at most. The parser reads an unfinished text again with every piece. */
const LONGEST_TEXT = MEBIBYTE;

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  readonly open: (name: string, attributes: () => Attributes) => void;
  readonly close?: (name: string) => void;
  readonly text?: (text: string) => void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Reads one file of the archive, and lets other requests through between its pieces. */
export async function readXml(archive: Archive, path: string, visitor: XmlVisitor): Promise<void> {
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes, decode) => {
      sinceTag = 0;
      visitor.open(localName(name), () => {
        const decoded: Attributes = {};
        for (const [key, value] of Object.entries(attributes() || {}))
          decoded[localName(key)] = decode(value);
        return decoded;
      });
    })
    .on('closeTag', (name) => visitor.close?.(localName(name)))
    .on('text', (text, decode) => visitor.text?.(decode(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', () => {
      throw damaged();
    });
  const decoder = new TextDecoder();
  for await (const piece of archive.piecesOf(path)) {
    sinceTag += piece.length;
    if (sinceTag > LONGEST_TEXT) throw damaged();
    parser.write(decoder.decode(piece, { stream: true }));
    await setImmediate();
  }
  parser.end();
}
