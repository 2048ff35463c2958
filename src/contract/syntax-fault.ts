/** A prefix, a pattern or a replacement that cannot be used, with the place of its fault. */
export class SyntaxFault extends Error {
  constructor(cause: string, index: number) {
    super(`${cause} (at character ${index + 1}).`);
  }
}

/** Why a text cannot be read, if it cannot. */
export function faultIn(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxFault) return error.message;
    throw error;
  }
}
