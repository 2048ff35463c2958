import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchesOf } from '../../../../contract/collections.ts';
import {
  freeswitchCdr,
  kamailioAccounting,
  mediantLines,
  vendorAccounting,
} from '../../../../sample/report-formats.ts';
import { attribute } from '../../../platform/clients/radius-packet.ts';
import {
  accountingRequest,
  accountingResponse,
  isSignedWith,
  readAccountingRequest,
} from './accounting-packet.ts';
import { readFreeswitchCdr } from './freeswitch-cdr.ts';
import { readMediantCdr } from './mediant-cdr.ts';
import { defaultColumns } from './mediant-columns.ts';
import { readAccounting } from './radius-accounting.ts';
import { LONGEST_MESSAGE, SyslogFramer } from './syslog-framer.ts';
import { readSyslogMessage } from './syslog-message.ts';

const RUNS = { seed: 17, numRuns: 300 };
const NOW = Date.UTC(2026, 0, 1);

const token = fc.stringMatching(/^[\w][\w.+@-]{0,30}$/);
const party = fc.stringMatching(/^\+?\d{1,15}@[a-z]{1,9}\.example$/);
const legs = fc
  .record({
    session: token,
    callId: token,
    isIncoming: fc.boolean(),
    source: party,
    destination: party,
    trunkName: fc.stringMatching(/^[A-Z][\w (),%]{0,20}\w$/),
    peerAddress: fc.ipV4(),
    peerPort: fc.integer({ min: 1, max: 65_535 }),
    status: fc.constantFrom(200, 200, 404, 408, 480, 486, 503),
    setUpAt: fc.integer({ min: 1e12, max: 4e12 }),
    ringing: fc.integer({ min: 0, max: 60_000 }),
    talk: fc.integer({ min: 1, max: 9_000_000 }),
    tenths: fc.integer({ min: 10, max: 50 }),
  })
  .map(({ ringing, talk, tenths, ...leg }) => ({
    ...leg,
    connectedAt: leg.status === 200 ? leg.setUpAt + ringing : undefined,
    releasedAt: leg.setUpAt + ringing + talk,
    mos: leg.status === 200 ? tenths / 10 : undefined,
  }));

function expectedOf({ session, isIncoming, ...facts }, without: string[] = []) {
  const kept = Object.entries(facts).filter(([name]) => !without.includes(name));
  const side = isIncoming ? 'incoming' : 'outgoing';
  return { report: { session, stage: 'ended', facts: { side, ...Object.fromEntries(kept) } } };
}

const accounted = (attributes) =>
  readAccounting(readAccountingRequest(accountingRequest(1, attributes, 's')).attributes, NOW);

const headers = [
  '<142>',
  '<142>Dec  4 17:00:49 sbc ',
  '<142>2026-12-04T17:00:49.1+00:00 sbc ',
  '<142>1 2026-12-04T17:00:49Z sbc app - - - ',
  '<142>1 - sbc - - - [a@1 b="|\\]"][c@1] \uFEFF',
  '17:00:49.052 : 10.0.0.1 : INFO : ',
];

test('a Mediant CDR is read as it was written, behind any syslog header', () => {
  fc.assert(
    fc.property(
      legs,
      fc.constantFrom(...headers),
      fc.constantFrom('', ' [Time:14-12@17:00:49]\n'),
      (leg, header, end) => {
        const messages = mediantLines(leg).map((line) =>
          readSyslogMessage(line.replace('<142>', header) + end),
        );
        const [signalling, media] = messages.map(({ text }) => readMediantCdr(text, {}));
        expect(signalling).toMatchObject(expectedOf(leg, ['mos']));
        expect(media?.report.facts).toEqual(leg.mos && { callId: leg.callId, mos: leg.mos });
        expect(messages[0].host).toBe(header.includes('sbc') ? 'sbc' : undefined);
      },
    ),
    RUNS,
  );
});

test('a title line lets columns move or take other names', () => {
  const { signalling: columns } = defaultColumns;
  const order = fc.shuffledSubarray([...columns.keys()], { minLength: columns.length });
  const lineOf = (cells) => `|${cells.join('|')}`;
  fc.assert(
    fc.property(legs, order, (leg, indexes) => {
      const [, ...cells] = mediantLines(leg)[0].split('|');
      const read = (title, line) => readMediantCdr(lineOf(line), readMediantCdr(lineOf(title), {}).titles);
      const moved = (all) => indexes.map((index) => all[index]);
      const renamed = columns.map((name, index) =>
        index > 0 && indexes[index] < 9 ? `Mine ${index}` : `${name} (name)`,
      );
      for (const reading of [read(moved(columns), moved(cells)), read(renamed, cells)])
        expect(reading).toMatchObject(expectedOf(leg, ['mos']));
    }),
    RUNS,
  );
});

test('a Mediant’s own spelling is read: padding, two spaces in a time, a cancel, no MOS, and a gateway’s title', () => {
  const line =
    '[S=41] |CALL_END       |SBC  |7@10.0.0.5  |a1b2c3:7:90 |LCL  |10.0.0.1 |5060 |10.0.0.5 |5062 |UDP |201@a|1@a|+44@b|044@b|0 |LCL |GWAPP_NORMAL_CALL_CLEAR |NO_ANSWER |17:00:49.052  UTC Thu Dec 14 2017 |   |17:00:59.100  UTC Thu Dec 14 2017 |-1 | | |24 |Carrier |DefaultSRD |1 |2 |3 |4 |no |CANCEL | | | ';
  expect(readMediantCdr(line, {}).report).toMatchObject({
    session: 'a1b2c3:7:90',
    facts: {
      ...{
        side: 'outgoing',
        callId: '7@10.0.0.5',
        source: '201@a',
        destination: '+44@b',
        trunkName: 'Carrier',
      },
      ...{
        peerPort: 5062,
        status: 487,
        setUpAt: Date.parse('2017-12-14T17:00:49.052Z'),
        connectedAt: undefined,
      },
    },
  });
  const media = '|MEDIA_END|7|90|1|AUDIO|g711|20|a|1|b|2|9|9|0|0|0|0|1|2|127|127|127|127';
  expect(readMediantCdr(media, {})).toEqual({ report: undefined });
  const { titles } = readMediantCdr(
    '|GWReportType|Cid|SessionId|EPTyp|Orig|DstPhoneNum|TrmReasonCategory|ReleaseTime',
    {},
  );
  expect(
    readMediantCdr('|CALL_END|3|55|ISDN|LCL|100|BUSY|17:00:59.100 UTC Thu Dec 14 2017', titles),
  ).toMatchObject({
    report: { session: '55', facts: { side: 'both', destination: '100', status: 486 } },
  });
});

test('accounting is read as it was written', () => {
  fc.assert(
    fc.property(legs, (leg) => {
      for (const vendor of ['cisco', 'audioCodes'] as const)
        expect(accounted(vendorAccounting(vendor, leg))).toMatchObject(
          expectedOf(leg, ['mos', 'trunkName', 'peerPort']),
        );
      const { callId, status } = leg;
      const releasedAt = leg.releasedAt - (leg.releasedAt % 1000);
      expect(accounted(kamailioAccounting(leg))).toMatchObject({
        report: { session: callId, stage: 'ended', facts: { side: 'both', callId, status, releasedAt } },
      });
    }),
    RUNS,
  );
});

test('vendor attributes that are packed into one are read as they are apart', () => {
  fc.assert(
    fc.property(legs, fc.constantFrom('cisco', 'audioCodes'), (leg, vendor) => {
      const apart = vendorAccounting(vendor, leg);
      const packed = apart.filter(([type]) => type !== 26);
      for (const pair of batchesOf(
        apart.filter(([type]) => type === 26),
        2,
      ))
        packed.push(
          attribute(26, Buffer.concat([pair[0].subarray(2, 6), ...pair.map((one) => one.subarray(6))])),
        );
      expect(packed.length).toBeLessThan(apart.length);
      expect(accounted(packed)).toEqual(accounted(apart));
    }),
    RUNS,
  );
});

test('a packet passes only whole and with its secret, padding aside, and its answer has its Proxy-State', () => {
  fc.assert(
    fc.property(legs, fc.nat(), fc.integer({ min: 1, max: 255 }), (leg, place, bits) => {
      const state = attribute(33, Buffer.from(leg.session));
      const packet = accountingRequest(9, [...vendorAccounting('cisco', leg), state], 'secret');
      const request = readAccountingRequest(Buffer.concat([packet, Buffer.alloc(3)]));
      expect([isSignedWith(request, 'secret'), isSignedWith(request, 'other')]).toEqual([true, false]);
      expect(accountingResponse(request, 'secret').subarray(20)).toEqual(state);
      expect(readAccountingRequest(packet.subarray(0, place % packet.length))).toHaveProperty('fault');
      packet[place % packet.length] ^= bits;
      const changed = readAccountingRequest(packet);
      expect('fault' in changed || !isSignedWith(changed, 'secret')).toBe(true);
    }),
    RUNS,
  );
});

/** As FreeSWITCH encodes: a `%` that begins an escape stays as it is. */
const likeFreeswitch = (json) => encodeURIComponent(json).replace(/%25(?=[\dA-F]{2})/g, '%');

test('a FreeSWITCH CDR is read as it was written, in each encoding', () => {
  const awkward = `"sip_full_from":"${encodeURIComponent('"Ann \\ B" <sip:1@a>')}","switch_r_sdp":"v%3D0%0D%0A",`;
  fc.assert(
    fc.property(legs, (leg) => {
      fc.pre(!leg.trunkName.includes('%'));
      const json = freeswitchCdr(leg).replace('"variables":{', `$&${awkward}`);
      const fields = [encodeURIComponent(json), likeFreeswitch(json), Buffer.from(json).toString('base64')];
      for (const body of [json, ...fields.map((field) => `cdr=${field}`)])
        expect(readFreeswitchCdr(body)).toMatchObject(expectedOf(leg));
    }),
    RUNS,
  );
});

test('no parser throws on a damaged report, and what it gives can be stored', () => {
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('|', '9'.repeat(17), '"', '%', '\0')),
    ),
    { maxLength: 4 },
  );
  const damaged = (text, changes) =>
    changes.reduce(
      (all, [at, cut, added]) =>
        all.slice(0, at % (all.length + 1)) + added + all.slice((at % (all.length + 1)) + cut),
      text,
    );
  const junk = fc.array(
    fc.record({
      type: fc.constantFrom(26, 30, 31, 40, 41, 44, 46, 55, 101, 102),
      value: fc
        .oneof(fc.uint8Array({ minLength: 4, maxLength: 4 }), fc.uint8Array())
        .map((bytes) => Buffer.from(bytes)),
    }),
  );
  fc.assert(
    fc.property(legs, edits, junk, fc.json(), (leg, changes, more, json) => {
      const { attributes } = readAccountingRequest(accountingRequest(1, vendorAccounting('cisco', leg), 's'));
      const mangled = attributes.map(({ type, value }, index) => ({
        type,
        value:
          index === leg.peerPort % attributes.length
            ? Buffer.from(damaged(value.toString('latin1'), changes), 'latin1')
            : value,
      }));
      const readings = [
        ...mediantLines(leg).map((line) =>
          readMediantCdr(readSyslogMessage(damaged(line, changes)).text, {}),
        ),
        ...[freeswitchCdr(leg), `cdr=${likeFreeswitch(freeswitchCdr(leg))}`].map((body) =>
          readFreeswitchCdr(damaged(body, changes)),
        ),
        readFreeswitchCdr(json),
        readAccounting([...mangled, ...more], NOW),
      ];
      for (const reading of readings) {
        expect('fault' in reading || 'report' in reading).toBe(true);
        for (const value of [reading.report?.session, ...Object.values(reading.report?.facts ?? {})]) {
          if (typeof value === 'string') expect(value).toMatch(/^[^\p{Cc}\p{Cs}]{1,255}$/u);
          if (typeof value === 'number') expect(value > 0 && value <= 2 ** 43).toBe(true);
        }
      }
    }),
    RUNS,
  );
});

test('a stream gives the same messages however it is cut, and goes on after one that is too long', () => {
  const message = fc.oneof(
    { weight: 9, arbitrary: fc.string().map((text) => `<142>é${text}`) },
    {
      weight: 1,
      arbitrary: fc.integer({ min: -1, max: 2 }).map((more) => '<'.padEnd(LONGEST_MESSAGE + more, 'x')),
    },
  );
  fc.assert(
    fc.property(
      fc.array(fc.tuple(message, fc.boolean())),
      fc.integer({ min: 1, max: 40 }),
      (messages, size) => {
        const framed = messages.map(([text, isCounted]) =>
          isCounted ? `${Buffer.byteLength(text)} ${text}` : `${text}\n`,
        );
        const bytes = Buffer.from(framed.join(''));
        const framer = new SyslogFramer();
        const found = [];
        for (let at = 0; at < bytes.length; at += size ** 2)
          found.push(...framer.push(bytes.subarray(at, at + size ** 2)));
        expect([...found, ...framer.end()].map((one) => one && String(one))).toEqual(
          messages.map(([text]) => (text.length > LONGEST_MESSAGE ? null : text)),
        );
      },
    ),
    RUNS,
  );
});
