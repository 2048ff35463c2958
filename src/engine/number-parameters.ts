/** What follows a called number after a semicolon: its extension, its subaddress, where it is ported to (RFC 3966, 4694). */
import type { Identities } from './call.ts';

/** One or more of `;name` and `;name=value`, in the characters that a URI allows there. */
const PARAMETERS = /^(?:;[a-z\d-]+(?:=(?:[\w.!~*'()&+$/:-]|%[\da-f]{2})+)?)+$/i;

export type CalledNumber = Pick<Identities, 'destinationUser' | 'numberParameters'>;

/** Text that only looks a little like parameters stays a part of the number. */
export function splitCalled(user: string): CalledNumber {
  const at = user.indexOf(';');
  return at > 0 && PARAMETERS.test(user.slice(at))
    ? { destinationUser: user.slice(0, at), numberParameters: user.slice(at) }
    : { destinationUser: user, numberParameters: undefined };
}

export function joinCalled({ destinationUser, numberParameters = '' }: CalledNumber): string {
  return destinationUser + numberParameters;
}

const nameOf = (parameter: string): string => parameter.split('=', 1)[0]?.toLowerCase() ?? '';

/** Those that are well formed and whose names pass. Undefined if that leaves none. */
export function parametersWhere(parameters: string, isKept: (name: string) => boolean): string | undefined {
  const kept = parameters.split(';').filter((one) => PARAMETERS.test(`;${one}`) && isKept(nameOf(one)));
  return kept.length > 0 ? `;${kept.join(';')}` : undefined;
}

function valueOf(parameters: string, name: string): string | undefined {
  return parameters
    .split(';')
    .find((one) => nameOf(one) === name)
    ?.slice(name.length + 1)
    .replace(/%2b/gi, '+')
    .replace(/[().-]/g, '');
}

/** What rules compare with their prefixes: a ported number's routing number, or else the number with and without its extension. */
export function numbersToMatch({ destinationUser, numberParameters }: CalledNumber): string[] {
  if (numberParameters === undefined) return [destinationUser];
  const routingNumber = valueOf(numberParameters, 'rn');
  if (routingNumber && valueOf(numberParameters, 'npdi') !== undefined) {
    const context = valueOf(numberParameters, 'rn-context') ?? '';
    return [
      context.startsWith('+') && !routingNumber.startsWith('+') ? context + routingNumber : routingNumber,
    ];
  }
  const extended = withExtension({ destinationUser, numberParameters });
  return extended === undefined ? [destinationUser] : [destinationUser, extended];
}

/** The number and its extension, without other parameters. Undefined if it has none. */
export function withExtension({ destinationUser, numberParameters }: CalledNumber): string | undefined {
  const extension = numberParameters && valueOf(numberParameters, 'ext');
  return extension ? `${destinationUser};ext=${extension}` : undefined;
}

/** Normalization gave `result` for the bare number. Its own parameters win, and a global number has no context. */
export function withParametersKept(
  { destinationUser, numberParameters = '' }: CalledNumber,
  result: string,
): CalledNumber {
  const made = splitCalled(result);
  const own = made.numberParameters ?? '';
  const isNowGlobal = result.startsWith('+') && !destinationUser.startsWith('+');
  const kept = parametersWhere(
    numberParameters,
    (name) => valueOf(own, name) === undefined && !(isNowGlobal && name === 'phone-context'),
  );
  return { destinationUser: made.destinationUser, numberParameters: own + (kept ?? '') || undefined };
}
