import { z } from 'zod';
import { flag, hostOrEmpty, ipAddressOrEmpty, line, secret } from '../fields.ts';
import { operation } from '../operation.ts';
import { settings } from '../settings.ts';
import { labelled, noted, wire } from '../wire/notes.ts';

const on = z.boolean().default(true);

export const securitySettings = settings('securitySettings', {
  /** For a device that has no credentials of its own. */
  userName: labelled(line(120).min(1).default('Admin'), 'User name on devices'),
  password: labelled(secret.optional(), 'Password on devices'),
  sessionHours: noted(z.int().min(1).max(8760).default(5), {
    names: ['sessionTimeout'],
    label: 'Hours that a sign-in lasts',
  }),
  inactivityMinutes: noted(z.int().min(1).max(525_600).default(120), {
    names: ['inactivityPeriod'],
    label: 'Minutes without use',
  }),
  allowsPlainHttp: noted(flag, { names: ['httpHttpsEnabled'], label: 'Serve HTTP beside HTTPS' }),
  ipAddress: noted(ipAddressOrEmpty.default(''), { names: ['configuratorIpAddress'], label: 'IP address' }),
  hostName: wire(hostOrEmpty.default(''), 'configuratorHostname'),
  publishesIpAddress: noted(on, { names: ['isConfCommunicationIpBased'], label: 'Publish the IP address' }),
  verifiesCertificates: noted(on, { names: ['verifyCertificate'], label: 'Verify certificates' }),
  verifiesNames: noted(on, { names: ['verifyCertificateSubjectName'], label: 'Verify their names' }),
});
export type SecuritySettings = z.output<typeof securitySettings.item>;

export const getPublishedAddress = operation({
  method: 'GET',
  path: '/ext/address',
  summary: 'Get the address at which others are to reach the configurator, if one is set',
  role: 'MONITOR',
  reply: z.object({ url: z.string().nullable() }),
});
