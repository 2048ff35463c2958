/** The stored data cannot be used as it is. The message names the file, and says what to do. */
export class UnusableData extends Error {}
