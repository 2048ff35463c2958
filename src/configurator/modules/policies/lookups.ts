import type { WebService } from '../../../contract/policies/web-service.ts';
import type { Lookup, LookupAnswer } from '../../../engine/policies/lookup.ts';
import { applyChange, OBSERVED } from '../../platform/changes/change.ts';
import type { Platform } from '../../platform/platform.ts';
import { faultKey, setFault, type Fault } from '../alarms/index.ts';
import type { LiveNetwork } from '../network/index.ts';
import { askMasks } from './masks.ts';
import { askOverHttp } from './web-services.ts';

/** Does the I/O that the engine asks for, and keeps an alarm up for as long as a web service fails. */
export class Lookups {
  readonly #platform: Platform;
  readonly #network: LiveNetwork;
  /** Each service's last failure, so that only a change costs a write. One that is missing has not been asked since the start. */
  readonly #failures = new Map<number, string | undefined>();

  constructor(platform: Platform, network: LiveNetwork) {
    this.#platform = platform;
    this.#network = network;
  }

  async ask(lookup: Lookup, { isTest }: { readonly isTest: boolean }): Promise<LookupAnswer> {
    const { policyRules, webServices, attributeGroups } = this.#network.configuration;
    const policy = policyRules.find(({ id }) => id === lookup.policyId);
    const service = webServices.find(({ id }) => id === policy?.webServiceId);
    if (!policy || !service) return { failure: 'its rule has just been changed' };
    const pool = attributeGroups.find(({ id }) => id === policy.poolId)?.values;
    const answer = await (service.type === 'DID_MASKING'
      ? applyChange(this.#platform, OBSERVED, (change) => askMasks(change, policy, pool, lookup, isTest))
      : askOverHttp(this.#platform, service, lookup));
    await this.#note(service, answer.failure);
    return answer;
  }

  async #note({ id, name }: WebService, failure: string | undefined): Promise<void> {
    if (this.#failures.has(id) && this.#failures.get(id) === failure) return;
    this.#failures.set(id, failure);
    const fault: Fault | undefined =
      failure === undefined
        ? undefined
        : {
            source: name,
            name: 'Web service failed',
            severity: 'MAJOR',
            type: 'COMMUNICATIONS_ALARM',
            probableCause: 'UNDERLYING_RESOURCE_UNAVAILABLE',
            description: `Calls go on unchanged: ${failure}.`,
          };
    await applyChange(this.#platform, OBSERVED, (change) =>
      setFault(change, faultKey({ kind: 'webService', id }), fault),
    );
  }
}
