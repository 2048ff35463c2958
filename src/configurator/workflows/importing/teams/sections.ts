/** A tenant's voice routing as it was read, in Teams' own terms. Patterns are still .NET's. */

export interface VoiceRoute {
  readonly name: string;
  readonly priority: number | null;
  readonly pattern: string;
  readonly usages: readonly string[];
  readonly gateways: readonly string[];
}

export interface VoicePolicy {
  /** `Global`, or its name without `Tag:`. */
  readonly name: string;
  readonly usages: readonly string[];
}

export interface DialRule {
  readonly name: string;
  readonly pattern: string;
  readonly translation: string;
}

export interface DialPlan {
  readonly name: string;
  readonly accessPrefix: string;
  readonly rules: readonly DialRule[];
}

/** A section that the files do not have is empty. */
export interface Sections {
  readonly dialPlans: readonly DialPlan[];
  readonly routes: readonly VoiceRoute[];
  readonly policies: readonly VoicePolicy[];
}

/** Rules are made from these two together. */
export type RoutingSections = Pick<Sections, 'routes' | 'policies'>;

/** Teams compares names in any letter case. A copied name may have a no-break space. */
export function keyOfName(name: string): string {
  return name.normalize('NFKC').toLowerCase();
}

export function isGlobal({ name }: VoicePolicy): boolean {
  return keyOfName(name) === 'global';
}

export function withoutRepeats(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => !seen.has(keyOfName(name)) && seen.add(keyOfName(name)));
}
