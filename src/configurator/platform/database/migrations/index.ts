import type { Migration } from 'kysely';
import * as foundation from './001-foundation.ts';
import * as topology from './002-topology.ts';
import * as routing from './003-routing.ts';
import * as alarms from './004-alarms.ts';
import * as routingInFull from './005-routing-in-full.ts';
import * as monitoring from './006-monitoring.ts';
import * as identity from './007-identity.ts';
import * as calls from './008-calls.ts';
import * as administration from './009-administration.ts';
import * as safety from './010-safety.ts';
import * as siblings from './011-siblings.ts';
import * as measurements from './012-measurements.ts';
import * as heldRemovals from './013-held-removals.ts';

/** Add to the end. A migration that has been released is never edited. */
export const migrations: Record<string, Migration> = {
  '001-foundation': foundation,
  '002-topology': topology,
  '003-routing': routing,
  '004-alarms': alarms,
  '005-routing-in-full': routingInFull,
  '006-monitoring': monitoring,
  '007-identity': identity,
  '008-calls': calls,
  '009-administration': administration,
  '010-safety': safety,
  '011-siblings': siblings,
  '012-measurements': measurements,
  '013-held-removals': heldRemovals,
};
