import { z } from 'zod';
import { startedAction } from '../action.ts';
import { name } from '../fields.ts';
import { fileBody, idParams, MEBIBYTE, operation } from '../operation.ts';
import { idFilter } from '../resource.ts';
import { nodes, type Node } from './node.ts';

export const syncNode = operation({
  method: 'GET',
  path: '/topology/node/{id}/sync',
  summary: "Read a Mediant's status and configuration now. The node's state says how that went",
  role: 'ADMIN',
  params: idParams,
  reply: nodes.item,
});

export const syncNodes = operation({
  method: 'GET',
  path: '/topology/sync',
  summary: 'Sync the nodes named, or else every Mediant that is monitored',
  role: 'ADMIN',
  status: 202,
  filters: idFilter,
  reply: startedAction,
});

export const LARGEST_INI = 8 * MEBIBYTE;

export const importIni = operation({
  method: 'POST',
  path: '/ext/node/importIni',
  summary: "Make a node from a Mediant's INI file or CLI script, without contacting anything",
  role: 'ADMIN',
  status: 201,
  params: z.object({
    name,
    /** Imports its routing too, and updates a node of the same serial number or name. */
    routing: z.boolean().optional(),
    x: z.number().min(-1e6).max(1e6).optional(),
    y: z.number().min(-1e6).max(1e6).optional(),
  }),
  body: fileBody,
  bodyLimit: LARGEST_INI,
  reply: nodes.item,
});

export function canBeSynced({ address, productType }: Pick<Node, 'address' | 'productType'>): boolean {
  return address !== '' && productType !== 'THIRD_PARTY';
}
