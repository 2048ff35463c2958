import { z } from 'zod';
import { id } from '../fields.ts';
import { pathOf, type Kind } from '../kinds.ts';
import type { Operation } from '../operation.ts';
import { noted } from '../wire/notes.ts';

const MAP_EXTENT = 1_000_000;

export const coordinate = noted(z.number().min(-MAP_EXTENT).max(MAP_EXTENT).overwrite(Math.round), {
  transient: true,
});

/** Null until someone places the element; the map then finds it a spot. */
export const position = { x: coordinate.nullable().default(null), y: coordinate.nullable().default(null) };

export const locations = z.array(z.object({ id, x: coordinate, y: coordinate })).max(10_000);
export type Location = z.output<typeof locations>[number];

export type SaveLocations = Operation<undefined, Location[], Location[], undefined>;

export function saveLocations(kind: Kind): SaveLocations {
  return {
    method: 'PUT',
    path: `${pathOf(kind)}/location`,
    summary: 'Save places on the map',
    role: 'ADMIN',
    body: locations,
  };
}
