/** Loaded into a process with `--import`, it moves the date by TEST_CLOCK_OFFSET_MS. The clock runs on from there. */
const RealDate = Date;
const now = () => RealDate.now() + Number(process.env.TEST_CLOCK_OFFSET_MS);

globalThis.Date = new Proxy(RealDate, {
  construct: (target, args, subclass) =>
    Reflect.construct(target, args.length === 0 ? [now()] : args, subclass),
  get: (target, name) => (name === 'now' ? now : Reflect.get(target, name)),
});
