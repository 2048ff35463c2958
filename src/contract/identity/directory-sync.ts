/** What LDAP servers and Entra tenants have in common: their users are read on a schedule. */
import { z } from 'zod';
import type { Named } from '../collections.ts';
import { enumeration } from '../enumeration.ts';
import { id } from '../fields.ts';
import { added, derived, wire } from '../wire/notes.ts';
import { allowRemoving, heldRemovals } from './held-removal.ts';

export type DirectoryKind = 'ldapServer' | 'entraTenant';

export const schedule = {
  /** 0 turns that kind of sync off. */
  syncIntervalMinutes: z.int().min(0).max(10_080).default(5),
  fullSyncIntervalDays: wire(z.int().min(0).max(365).default(1), 'fullSyncIntervalInDays'),
  fullSyncHour: z.int().min(0).max(23).default(0),
  fullSyncMinute: z.int().min(0).max(59).default(0),
};

const time = z.string().nullable().default(null);

export const syncState = {
  status: derived(enumeration({ AVAILABLE: 0, UNAVAILABLE: 1 }).default('AVAILABLE')),
  statusDescription: derived(added(z.string().default(''))),
  userCount: derived(wire(z.int().default(0), 'numOfUsers')),
  heldRemovals,
  lastSyncAt: derived(wire(time, 'lastSyncTimestamp')),
  lastFullSyncAt: derived(wire(time, 'lastFullSyncTimestamp')),
};

export type Directory = Named & z.output<z.ZodObject<typeof syncState>>;

export const syncParams = z.object({ id, full: z.boolean().optional(), allowRemoving });
