/** What each trap does to its node's alarms. */
import { externalAlarm } from '../../../contract/alarms/alarm.ts';
import { severity } from '../../../contract/alarms/classification.ts';
import type { Named } from '../../../contract/collections.ts';
import { clipped, clippedLine } from '../../../contract/wording.ts';
import { applyChange, OBSERVED, type Change } from '../../platform/changes/change.ts';
import type { Storage } from '../../platform/changes/storage.ts';
import type { Row } from '../../platform/database/rows.ts';
import { alarmsStarting, clearAlarm, reportAlarm, setFault } from '../alarms/index.ts';
import { applyTrappedAlarm, TRAP_PREFIX } from '../devices/index.ts';
import { OWN_OID_ROOT } from '../forwarding/index.ts';
import { GENERIC_TRAPS, type Trap } from './decoder.ts';

const COLD_START = `${GENERIC_TRAPS}.1`;
const LINK_DOWN = `${GENERIC_TRAPS}.3`;
const LINK_UP = `${GENERIC_TRAPS}.4`;

const eventNames = new Map([
  [`${GENERIC_TRAPS}.2`, 'Warm start'],
  [`${GENERIC_TRAPS}.5`, 'SNMP authentication failure'],
]);

const IF_ENTRY = '1.3.6.1.2.1.2.2.1';
const IF_NAME = '1.3.6.1.2.1.31.1.1.1.1';

/** A Mediant's trap is known by these varbinds, since its own OID can be given another prefix. */
const MEDIANT_FIELDS = '1.3.6.1.4.1.5003.9.10.1.21.1';
const BOARD_STARTED = '4';
const MEDIANT_BOARD_STARTED = `1.3.6.1.4.1.5003.9.10.1.21.2.0.${BOARD_STARTED}`;

/** An external alarm's identifier may start as these do. */
const OWN_IDENTIFIER = /^trap:\d+:(mediant|link):/;

/** The value of an object, whatever its instance. */
function valueOf({ values }: Trap, object: string): string | undefined {
  return [...values].find(([oid]) => oid === object || oid.startsWith(`${object}.`))?.[1];
}

export async function reportEvent(
  change: Change,
  node: Named,
  name: string,
  description: string,
  oid = '',
): Promise<void> {
  await reportAlarm(
    change,
    externalAlarm.parse({
      source: node.name,
      nodeId: node.id,
      isAlarm: false,
      name,
      description: clipped(description, 2000),
      additionalInfo1: oid,
    }),
  );
}

function applyLinkTrap(change: Change, node: Named, trap: Trap): Promise<void> {
  const column = [...trap.values.keys()].find((oid) => oid.startsWith(`${IF_ENTRY}.`));
  const index = clippedLine(valueOf(trap, `${IF_ENTRY}.1`) ?? column?.split('.').at(-1) ?? '', 20);
  const name = valueOf(trap, IF_NAME) || valueOf(trap, `${IF_ENTRY}.2`) || index;
  const link = name === '' ? 'An interface' : `Interface ${name}`;
  return setFault(
    change,
    `${TRAP_PREFIX}${node.id}:link:${index}`,
    trap.oid === LINK_UP
      ? undefined
      : {
          source: node.name,
          nodeId: node.id,
          name: 'Link down',
          severity: 'MAJOR',
          type: 'COMMUNICATIONS_ALARM',
          probableCause: 'LOSS_OF_SIGNAL',
          description: `${link} is down.`,
        },
    `${link} is up.`,
  );
}

export async function applyTrap(change: Change, node: Row<'node'>, trap: Trap): Promise<void> {
  const { oid, values } = trap;
  // Each event goes out as a trap, so a manager that leads back here would make a loop.
  if (oid.startsWith(`${OWN_OID_ROOT}.`)) return;
  if (oid === LINK_DOWN || oid === LINK_UP) return applyLinkTrap(change, node, trap);

  const number = oid.slice(oid.lastIndexOf('.') + 1);
  const field = (index: number): string => valueOf(trap, `${MEDIANT_FIELDS}.${index}`) ?? '';
  const grade = severity.options.find((_, code) => String(code) === field(4));
  if (oid === COLD_START || oid === MEDIANT_BOARD_STARTED || (grade && number === BOARD_STARTED)) {
    for (const alarm of await alarmsStarting(change.db, `${TRAP_PREFIX}${node.id}:`))
      if (OWN_IDENTIFIER.test(alarm.identifier)) await clearAlarm(change, alarm, 'The device has restarted.');
    return reportEvent(
      change,
      node,
      oid === COLD_START ? 'Cold start' : 'Board started',
      'The device has started.',
      oid,
    );
  }
  if (grade)
    return applyTrappedAlarm(change, node, number, {
      description: field(2),
      source: clippedLine(field(3), 200),
      severity: grade,
    });

  const description = [...values].map(([object, value]) => `${object} = ${value}`).join('; ');
  return reportEvent(change, node, eventNames.get(oid) ?? `Trap ${oid}`, description, oid);
}

export async function clearAlarmsOfDeletedNodes(storage: Storage): Promise<void> {
  const orphans = (await alarmsStarting(storage.db, TRAP_PREFIX)).filter(
    ({ nodeId, identifier }) => nodeId === null && OWN_IDENTIFIER.test(identifier),
  );
  if (orphans.length === 0) return;
  await applyChange(storage, OBSERVED, async (change) => {
    for (const alarm of orphans) await clearAlarm(change, alarm, 'Its node was deleted.');
  });
}
