/** The sample's staff, and the policies that let them dial each other by extension. They are known by their desks. */
import { policyStore } from '../configurator/modules/policies/index.ts';
import {
  eventTemplateStore,
  propertyStore,
  userGroupStore,
  userStore,
} from '../configurator/modules/users/index.ts';
import type { Change } from '../configurator/platform/changes/change.ts';
import { createFrom } from '../configurator/platform/resources/store.ts';
import type { Named } from '../contract/collections.ts';
import { sites } from './company.ts';

const DESKS = [
  'Reception',
  'Sales 1',
  'Sales 2',
  'Support 1',
  'Support 2',
  'Finance',
  'Facilities',
  'Board room',
];

/** "4501" is the first desk of the fifth site. */
function deskAt(siteIndex: number, deskIndex: number): { extension: string; phone: string } {
  const { numbers = '', region } = sites[siteIndex] ?? {};
  const line = String(deskIndex + 1).padStart(region === 'Americas' ? 2 : 3, '0');
  return { extension: String(4101 + siteIndex * 100 + deskIndex), phone: numbers + line };
}

export async function createStaff(change: Change): Promise<Named[]> {
  const property = async (name: string, isDialable = false): Promise<number> =>
    (await createFrom(change, propertyStore, { name, isDialable })).id;
  const extension = await property('Extension', true);
  const phone = await property('Phone', true);
  const department = await property('Department');
  const building = await property('Building');
  const floor = await property('Floor');

  for (const [siteIndex, site] of sites.entries()) {
    for (const [index, desk] of DESKS.entries()) {
      const own = deskAt(siteIndex, index);
      const values = {
        [extension]: own.extension,
        [phone]: own.phone,
        [department]: desk.replace(/ \d$/, ''),
        [building]: `${site.name} office`,
        [floor]: String(1 + (index >> 1)),
      };
      await createFrom(change, userStore, {
        name: `${site.name} ${desk.toLowerCase()}`,
        values: Object.entries(values).map(([id, value]) => ({ propertyId: Number(id), value })),
      });
    }
  }

  for (const [name, field, flow] of [
    ['Show the direct number', 'SOURCE_URI_USER', 'CONTINUE'],
    ['Dial by extension', 'DEST_URI_USER', 'STOP'],
  ] as const) {
    await createFrom(change, policyStore, {
      name,
      flow,
      searches: [{ field, propertyIds: [extension] }],
      assignments: [{ field, propertyIds: [phone] }],
    });
  }
  await createFrom(change, eventTemplateStore, {
    name: 'Emergency call',
    propertyId: phone,
    template: '{Name}: {Building}, floor {Floor}',
  });
  return [
    await createFrom(change, userGroupStore, {
      name: 'Shared phones',
      dialable: 'Phone',
      conditions: [{ property: 'Department', values: ['Reception', 'Board room'] }],
    }),
  ];
}
