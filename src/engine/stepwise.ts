/** Work that pauses now and then, so that its caller can let other things run. */
export type Stepwise<Result> = Generator<undefined, Result>;
