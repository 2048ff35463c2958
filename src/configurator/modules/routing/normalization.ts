import { idsOf } from '../../../contract/collections.ts';
import {
  getAssociations,
  inRunningOrder,
  normalizationGroups,
  testGroup,
  testRules,
} from '../../../contract/normalization/normalization-group.ts';
import { normalize } from '../../../engine/normalization/normalize.ts';
import { getItem } from '../../platform/changes/subject.ts';
import { insertRow, updateRow } from '../../platform/database/rows.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import { resourceHandlers } from '../../platform/resources/handlers.ts';
import { tableStore, type StoreOf } from '../../platform/resources/store.ts';
import { usersOf } from '../../platform/resources/usage.ts';

export const normalizationGroupStore: StoreOf<typeof normalizationGroups> = {
  ...tableStore(normalizationGroups),
  insert: ({ db }, { id, name, rules, firstMatch }) =>
    insertRow(db, 'normalizationGroup', { id, name, firstMatch, rules: inRunningOrder(rules) }),
  save: ({ db }, { id, name, rules, firstMatch }) =>
    updateRow(db, 'normalizationGroup', id, { name, firstMatch, rules: inRunningOrder(rules) }),
};

export const normalizationHandlers: Handler[] = [
  ...Object.values(resourceHandlers(normalizationGroupStore)),
  handle(testRules, ({ body }) => normalize({ ...body, rules: inRunningOrder(body.rules) }, body.testString)),
  handle(testGroup, async ({ db, params, body }) =>
    normalize(await getItem(db, normalizationGroupStore, params.id), body.testString),
  ),
  handle(getAssociations, async ({ db, params }) => {
    const { id } = await getItem(db, normalizationGroupStore, params.id);
    const users = await usersOf(db, { kind: 'normalizationGroup', id });
    const idsOfKind = (wanted: string): number[] => idsOf(users.filter(({ kind }) => kind === wanted));
    return {
      routingRules: idsOfKind('routingRule'),
      peerConnections: idsOfKind('peerConnection'),
      policyRules: idsOfKind('policyRule'),
      isDefault: idsOfKind('defaultNormalization').length > 0,
    };
  }),
];
