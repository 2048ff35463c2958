import { readFileSync } from 'node:fs';
import { attempt, Failure } from './failure.ts';

/** What comes before `/ARM/v1`, whether or not that was typed. */
export function serverAddress(flag: string, text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Failure(`${flag} must be an address such as https://trunkline.example.com:8080.`);
  return url.origin + url.pathname.replace(/(\/ARM\/v1)?\/*$/, '');
}

export async function readAuthority(file: string | undefined): Promise<string | undefined> {
  if (file === undefined) return undefined;
  return attempt(`read ${file}`, 'It must be a PEM file.', () => {
    const pem = readFileSync(file, 'utf8');
    if (!pem.includes('-----BEGIN CERTIFICATE-----')) throw new Error('it holds no certificate');
    return pem;
  });
}
