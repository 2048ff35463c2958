/** An answered incoming leg that ended just now after a minute's talk, unless `fields` say otherwise. */
export function legOf(fields = {}, now = Date.now()) {
  const { status = 200 } = fields;
  const setUpAt = fields.setUpAt ?? now - 63_000;
  return {
    session: 's1',
    callId: 'in',
    isIncoming: true,
    source: '200@example.com',
    destination: '+442079460000@example.com',
    peerAddress: '192.0.2.1',
    peerPort: 5060,
    status,
    setUpAt,
    ...(status === 200
      ? { connectedAt: setUpAt + 3000, releasedAt: setUpAt + 63_000 }
      : { releasedAt: setUpAt + 50 }),
    ...fields,
  };
}

/** The legs of a call from the trunk Phones that its node routed by itself. `tries` are the fields of its outgoing legs. */
export function legsOfCall(session, destination, tries, { setUpAt = Date.now() - 70_000, ...fields } = {}) {
  const common = { session, destination };
  return [
    legOf({ ...common, callId: `${session}-in`, trunkName: 'Phones', setUpAt, ...fields }),
    ...tries.map((own, index) =>
      legOf({
        ...common,
        callId: `${session}-${index}`,
        isIncoming: false,
        setUpAt: setUpAt + 100 * (index + 1),
        ...own,
      }),
    ),
  ];
}
