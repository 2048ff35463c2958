import type { Kysely } from 'kysely';
import {
  addColumns,
  boolean,
  createLinkTable,
  createSettingsTable,
  createTable,
  integer,
  json,
  optional,
  reference,
  serial,
  text,
  withDefault,
  type Schema,
} from './builder.ts';

export async function up(db: Schema): Promise<void> {
  const named = { id: serial(db), name: text };
  const off = withDefault(boolean, false);
  const normalization = optional(reference('normalizationGroup'));
  const normalizing = { sourceNormalizationId: normalization, destinationNormalizationId: normalization };

  await createTable(db, 'attributeGroup', { ...named, type: text, values: json }, ['name']);
  await createTable(db, 'normalizationGroup', { ...named, rules: json }, ['name']);
  await createTable(
    db,
    'timeCondition',
    {
      ...named,
      type: text,
      days: json,
      startDateTime: optional(text),
      endDateTime: optional(text),
      startDay: optional(text),
      endDay: optional(text),
      timeZone: text,
    },
    ['name'],
  );

  await addColumns(db, 'peerConnection', normalizing);
  await addColumns(db, 'routingRule', {
    onInitial: off,
    onRedirect: off,
    onRefer: off,
    onBrokenConnection: off,
    onFax: off,
    testMode: off,
    isEmergency: off,
    eventOnMatch: off,
    requestType: withDefault(text, 'CALL'),
    privacy: withDefault(text, 'TRANSPARENT'),
    quality: optional(text),
    headers: withDefault(json, '[]'),
    tags: withDefault(json, '[]'),
  });
  await addColumns(db, 'ruleAction', {
    ...normalizing,
    normalizesFrom: off,
    normalizesAsserted: off,
    normalizesPreferred: off,
    usesNodeTables: off,
    usesRequestUri: off,
  });
  await createLinkTable(db, 'ruleSourceAttributeGroup', 'routingRule', 'attributeGroup');
  await createLinkTable(db, 'ruleDestinationAttributeGroup', 'routingRule', 'attributeGroup');
  await createLinkTable(db, 'ruleTimeCondition', 'routingRule', 'timeCondition');
  await createLinkTable(db, 'groupTimeCondition', 'routingGroup', 'timeCondition');

  await createSettingsTable(db, 'defaultNormalization', {
    sourceGroupId: normalization,
    destinationGroupId: normalization,
  });
  await createSettingsTable(db, 'routingLimits', {
    maxRoutes: withDefault(integer, 6),
    maxRoutesPerAction: withDefault(integer, 2),
    maxPeerConnectionsPerVoipPeer: withDefault(integer, 2),
  });
  const thresholds = (lowerThreshold: number, upperThreshold: number): string =>
    JSON.stringify({ lowerThreshold, upperThreshold, isUsed: true });
  await createSettingsTable(db, 'qualitySettings', {
    isEnabled: off,
    samplingSeconds: withDefault(integer, 60),
    mos: withDefault(json, thresholds(3, 4)),
    asr: withDefault(json, thresholds(30, 50)),
  });

  await createTable(db, 'sipResponse', { ...named, code: integer, description: text, reroute: boolean }, [
    'code',
  ]);
  const responses = [
    [408, 'Request Timeout', true],
    [480, 'Temporarily Unavailable', true],
    [486, 'Busy Here', false],
    [500, 'Server Internal Error', true],
    [502, 'Bad Gateway', true],
    [503, 'Service Unavailable', true],
    [504, 'Server Time-out', true],
    [603, 'Decline', false],
  ] as const;
  await (db as Kysely<{ sipResponse: Record<string, unknown> }>)
    .insertInto('sipResponse')
    .values(
      responses.map(([code, description, reroute]) => ({ name: String(code), code, description, reroute })),
    )
    .execute();
}
