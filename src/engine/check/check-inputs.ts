import type { NameOf } from '../../contract/kinds.ts';
import { namesIn } from '../names.ts';
import type { Network } from '../network.ts';
import type { Stepwise } from '../stepwise.ts';
import { AddressCoverage } from './address-coverage.ts';
import { Reachability } from './reachability.ts';

/** What rule check works out once for a network, and reads for every rule. */
export interface CheckInputs {
  readonly network: Network;
  readonly coverage: AddressCoverage;
  readonly reachability: Reachability;
  readonly nameOf: NameOf;
  readonly now: Date;
}

export function* prepareCheck(network: Network, now: Date): Stepwise<CheckInputs> {
  const coverage = new AddressCoverage(network);
  yield* coverage.prepare(network.rules.rules.flatMap(({ addresses }) => addresses));
  return {
    network,
    coverage,
    reachability: new Reachability(network),
    nameOf: namesIn(network.configuration),
    now,
  };
}
