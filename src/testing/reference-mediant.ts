/** A plain reading of a Mediant's routing tables, a call at a time. It shares no code with the import. */

/** The rank of each character that the pattern reads, the best being 0, or undefined if the number does not match. */
function ranksOf(pattern = '*', number, isOfDialPlan = false) {
  if (pattern === '*') return [];
  if (pattern === '$') return number === '' ? [] : undefined;
  const ranks = [];
  const wildcards = {
    x: ['0123456789', 1],
    ...(isOfDialPlan && { n: ['23456789', 3], z: ['123456789', 4] }),
  };
  for (let at = 0; at < pattern.length; at++) {
    const sign = pattern[at];
    const rest = number.slice(ranks.length);
    if (sign === '#' && at === pattern.length - 1) return rest === '' ? [...ranks, 0] : undefined;
    if (sign === '(') return rest.endsWith(pattern.slice(at + 1, -1)) ? [...ranks, 5] : undefined;
    if (rest === '') return undefined;
    if (sign === '[') {
      const end = pattern.indexOf(']', at);
      const ranges = pattern
        .slice(at + 1, end)
        .split(',')
        .map((entry) => entry.split('-'));
      const width = ranges[0][0].length;
      const digits = rest.slice(0, width);
      if (digits.length < width || /\D/.test(digits)) return undefined;
      if (
        !ranges.some(([low, high = low]) => Number(digits) >= Number(low) && Number(digits) <= Number(high))
      )
        return undefined;
      ranks.push(...Array(width).fill(2));
      at = end;
    } else {
      const [characters, rank] = isOfDialPlan && sign === '.' ? [rest[0], 6] : (wildcards[sign] ?? [sign, 0]);
      if (!characters.includes(rest[0])) return undefined;
      ranks.push(rank);
    }
  }
  return ranks;
}

function isBetter(one, other) {
  for (let at = 0; at < Math.max(one.length, other.length); at++)
    if (one[at] !== other[at]) return (one[at] ?? 7) < (other[at] ?? 7);
  return false;
}

function changed(
  number,
  { RemoveFromLeft = 0, RemoveFromRight = 0, LeaveFromRight = 255, Prefix2Add = '', Suffix2Add = '' },
) {
  const characters = [...number].slice(RemoveFromLeft);
  for (let count = 0; count < RemoveFromRight; count++) characters.pop();
  while (characters.length > LeaveFromRight) characters.shift();
  return Prefix2Add + characters.join('') + Suffix2Add;
}

/**
 * `call` has `from` (an IP group's name, or a trunk group's number), `source`, `destination`, `host` and `isTransfer`.
 * It gives the sets of destinations in the order to try them, each with the numbers that it gets.
 */
export function referenceMediant(tables, incoming) {
  const group = tables.IPGroup.find(({ Name }) => Name === incoming.from);

  function tagsOf(number) {
    let best;
    for (const rule of tables.DialPlanRule.filter(
      ({ DialPlanName }) => DialPlanName === group?.SBCDialPlanName,
    )) {
      const ranks = ranksOf(rule.Prefix, number, true);
      if (ranks && (!best || isBetter(ranks, best.ranks))) best = { ranks, tags: rule.Tag.split(';') };
    }
    return best?.tags ?? [];
  }

  const matches = (row, call) =>
    [undefined, 0, 1, 4, 5].includes(row.RequestType) &&
    [undefined, 0, ...(call.isTransfer ? [2, 3] : [4])].includes(row.Trigger) &&
    [undefined, 'Any', call.from].includes(row.SrcIPGroupName) &&
    [undefined, -1, call.from].includes(row.SrcTrunkGroupID) &&
    [undefined, '*', call.host].includes(row.DestHost) &&
    ranksOf(row.SrcUsernamePrefix ?? row.SourcePrefix, call.source) &&
    ranksOf(row.DestUsernamePrefix ?? row.DestinationPrefix ?? row.DestPrefix, call.destination) &&
    (!row.SrcTags || tagsOf(call.source).includes(row.SrcTags)) &&
    (!row.DestTags || tagsOf(call.destination).includes(row.DestTags));

  function manipulated(rows, call, to) {
    const result = { ...call, privacy: 0 };
    for (const [item, side] of ['source', 'destination'].entries()) {
      let head;
      let chosen;
      for (const row of rows) {
        if (!row.IsAdditionalManipulation) head = row;
        const applies = matches(head, call) && [undefined, 'Any', to].includes(head.DestIPGroupName);
        if (row.ManipulatedURI !== item || !applies || (chosen && chosen !== head)) continue;
        chosen = head;
        result[side] = changed(result[side], row);
        result.privacy = row.PrivacyRestrictionMode || result.privacy;
      }
    }
    return result;
  }

  const leaving = (rows, call, to) => ({ to, ...manipulated(rows, call, to) });
  const maps = (direction) => [
    ...tables[`NumberMap${direction}`].map((row) => ({ ...row, ManipulatedURI: 1 })),
    ...tables[`SourceNumberMap${direction}`].map((row) => ({ ...row, ManipulatedURI: 0 })),
  ];

  function byGateway(rows, call, direction, column) {
    const first = rows.find((row) => matches(row, call));
    const asked = (row) => JSON.stringify({ ...row, [column]: undefined });
    return rows
      .filter((row) => first && asked(row) === asked(first))
      .map((row) => [leaving(maps(direction), call, row[column])]);
  }

  if (!group) return byGateway(tables.PREFIX, incoming, 'Tel2Ip', 'DestIPGroupName');

  const call = manipulated(tables.IPInboundManipulation, incoming);
  const toGroup = (name) => leaving(tables.IPOutboundManipulation, call, name);
  function setsOf(row) {
    if (row.DestType === 0) return [[toGroup(row.DestIPGroupName)]];
    if (row.DestType === 8) return byGateway(tables.PstnPrefix, call, 'Ip2Tel', 'TrunkGroupId');
    if (row.DestType === 12)
      return tables.IPGroup.filter(({ Tags }) => tagsOf(call.destination).includes(Tags))
        .slice(0, 1)
        .map(({ Name }) => [toGroup(Name)]);
    const set = tables.IPGroupSet.findIndex(({ Name }) => Name === row.IPGroupSetName);
    const members = tables.IPGroupSetMember.filter(({ IPGroupSetId }) => IPGroupSetId === set).map(
      ({ IPGroupName }) => toGroup(IPGroupName),
    );
    return tables.IPGroupSet[set].Policy === 2 ? members.map((member) => [member]) : [members];
  }

  const rows = tables.IP2IPRouting;
  const main = rows.findIndex((row) => row.AltRouteOptions === 0 && matches(row, call));
  if (main < 0) return [];
  const sets = setsOf(rows[main]);
  for (let at = main + 1; rows[at]?.AltRouteOptions > 0; at++)
    if (rows[at].AltRouteOptions === 1 || matches(rows[at], call)) sets.push(...setsOf(rows[at]));
  return sets;
}
