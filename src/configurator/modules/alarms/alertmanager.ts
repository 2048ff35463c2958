/** Reads the alerts of Alertmanager's webhook as external alarms. */
import { externalAlarm, type ExternalAlarm } from '../../../contract/alarms/alarm.ts';
import { OWN_ALERT_LABELS, receiveAlerts, type Alert } from '../../../contract/alarms/alertmanager.ts';
import type { Severity } from '../../../contract/alarms/classification.ts';
import { batchesOf } from '../../../contract/collections.ts';
import { clippedLine } from '../../../contract/wording.ts';
import { handle, type Handler } from '../../platform/http/handler.ts';
import type { AlarmInbox } from './inbox.ts';

const ALERTS_PER_CHANGE = 250;

const SOURCE_LABELS = ['node', 'host', 'hostname', 'service', 'job'];

const severities = new Map<string, Severity>([
  ['critical', 'CRITICAL'],
  ['page', 'CRITICAL'],
  ['major', 'MAJOR'],
  ['error', 'MAJOR'],
  ['minor', 'MINOR'],
  ['warning', 'WARNING'],
  ['warn', 'WARNING'],
]);

/** An instance is a host and a port, or for a probe a URL. */
function hostOf(instance: string): string {
  const address = /^\w+:\/\/(?:[^/@]*@)?([^/?#]*)/.exec(instance)?.[1] ?? instance;
  const [, inBrackets, plain] = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(address) ?? [];
  return inBrackets ?? plain ?? address;
}

function firstOf(texts: readonly (string | undefined)[], length: number): string | undefined {
  return texts.map((text = '') => clippedLine(text, length)).find((text) => text !== '');
}

function alarmOf({ status, fingerprint, labels, annotations, generatorURL }: Alert): ExternalAlarm {
  const { instance = '', alertname, severity = '' } = labels;
  const sources = [hostOf(instance.slice(0, 2000)), ...SOURCE_LABELS.map((label) => labels[label])];
  const pairs = Object.entries(labels).map(([label, value]) => `${label}=${value}`);
  return externalAlarm.parse({
    source: firstOf(sources, 255) ?? 'Alertmanager',
    identifier: `alertmanager:${fingerprint}`,
    name: firstOf([alertname], 255),
    severity: status === 'resolved' ? 'CLEARED' : severities.get(severity.toLowerCase()),
    description: firstOf([annotations.description, annotations.summary, annotations.message], 2000),
    additionalInfo1: clippedLine(pairs.join(', '), 2000),
    additionalInfo2: firstOf([annotations.runbook_url, generatorURL], 2000),
  });
}

export function alertmanagerHandler(inbox: AlarmInbox): Handler {
  return handle(receiveAlerts, async ({ body: { alerts } }) => {
    const taken = alerts.filter(({ labels }) => labels.origin !== OWN_ALERT_LABELS.origin);
    for (const some of batchesOf(taken, ALERTS_PER_CHANGE)) await inbox.receive(undefined, some.map(alarmOf));
    return { taken: taken.length, ignored: alerts.length - taken.length };
  });
}
