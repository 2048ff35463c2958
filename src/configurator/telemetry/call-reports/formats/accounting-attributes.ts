/** The attributes of RADIUS accounting that say something of a call, and how their values are read. */
import { AUDIOCODES, vendorAttributesIn, type Attribute } from '../../../platform/clients/radius-packet.ts';
import { textIn } from './values.ts';

export const attributeTypes = {
  called: 30,
  calling: 31,
  statusType: 40,
  delay: 41,
  sessionId: 44,
  sessionTime: 46,
  eventTime: 55,
  /** These three are Kamailio's. Standard attributes of the same numbers are not used in accounting. */
  sipMethod: 101,
  sipCode: 102,
  sipToTag: 104,
} as const;

export const statusTypes = { start: 1, stop: 2, interim: 3, failed: 15 } as const;

/** An example in the Mediant's manual has 4923 for AudioCodes. */
export const vendors = { cisco: 9, audioCodes: AUDIOCODES, audioCodesInManual: 4923 } as const;

/** Both vendors number these alike. A value repeats its name, as `h323-call-origin=answer`. */
export const vendorTypes = {
  'h323-remote-address': 23,
  'h323-conf-id': 24,
  'h323-setup-time': 25,
  'h323-call-origin': 26,
  'h323-connect-time': 28,
  'h323-disconnect-time': 29,
  'h323-disconnect-cause': 30,
} as const;

export const CISCO_PAIR = 1;
export const AUDIOCODES_CALL_ID = 34;

export interface Accounting {
  readonly text: (name: keyof typeof attributeTypes) => string | undefined;
  readonly number: (name: keyof typeof attributeTypes) => number | undefined;
  readonly isCisco: boolean;
  readonly vendorText: (name: keyof typeof vendorTypes | 'call-id') => string | undefined;
}

export function accountingIn(attributes: readonly Attribute[]): Accounting {
  const standard = new Map(attributes.map(({ type, value }) => [type, value]));
  const ofVendor = new Map<number | 'call-id', string | undefined>();
  let isCisco = false;
  for (const { vendor, type, value } of vendorAttributesIn(attributes)) {
    if (!Object.values<number>(vendors).includes(vendor)) continue;
    isCisco = vendor === vendors.cisco;
    const [, name, text] = /^(?:((?:h323|sip)-[a-z-]+|call-id)=)?(.*)$/s.exec(value.toString()) ?? [];
    const isCallId = isCisco ? type === CISCO_PAIR && name === 'call-id' : type === AUDIOCODES_CALL_ID;
    ofVendor.set(isCallId ? 'call-id' : type, textIn(text));
  }
  return {
    isCisco,
    text: (name) => textIn(standard.get(attributeTypes[name])?.toString()),
    number(name) {
      const value = standard.get(attributeTypes[name]);
      return value?.length === 4 ? value.readUInt32BE(0) : undefined;
    },
    vendorText: (name) => ofVendor.get(name === 'call-id' ? name : vendorTypes[name]),
  };
}
