import { expect, test } from 'vitest';
import { actionsAsSentence } from './action-wording.ts';
import { storedAction } from './rule-action.ts';

test.each([
  [[{ peerConnectionId: 1 }], 'trunk-104'],
  [[{ discard: true, priority: 2 }, { voipPeerId: 1 }], 'trunk-104, then discard'],
  [[{ discard: true, sipReason: 403 }], 'Discard with 403'],
  [[{ usesNodeTables: true, nodeId: 1 }], 'The node’s own tables (on trunk-104)'],
  [[], ''],
])('a sentence gives our words a capital, and never a name: %j', (actions, expected) => {
  const stored = actions.map((action) => storedAction.parse(action));
  expect(actionsAsSentence(stored, () => 'trunk-104')).toBe(expected);
});
