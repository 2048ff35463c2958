export interface Place {
  readonly host: string;
  readonly port: number;
  readonly usesTls?: boolean;
  readonly usesStartTls?: boolean;
}

/** A stored secret is sent only where, and as safely as, it was stored for. */
export function isSamePlace(stored: Place, given: Place): boolean {
  return (['host', 'port', 'usesTls', 'usesStartTls'] as const).every((key) => given[key] === stored[key]);
}
