import { securitySettings } from '../../../contract/security/settings.ts';
import type { Database } from '../../platform/database/database.ts';
import type { Exchange } from '../../platform/http/handler.ts';
import { ownOrigin } from '../../platform/http/own-origin.ts';
import { readSettings, settingsStore } from '../../platform/resources/settings.ts';

export const securitySettingsStore = settingsStore(securitySettings);

/** The chosen one of the address and the name, or else the other. Empty if neither is set. */
export async function publishedHost(db: Database): Promise<string> {
  const { ipAddress, hostName, publishesIpAddress } = await readSettings(db, securitySettingsStore);
  return publishesIpAddress ? ipAddress || hostName : hostName || ipAddress;
}

export async function publishedUrl({ db, request }: Exchange): Promise<string | null> {
  const address = await publishedHost(db);
  return address === '' ? null : ownOrigin(request, address);
}
