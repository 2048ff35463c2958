import type { DeviceAlarm, Mediant } from './mediant.ts';

const MOST_READ_AGAIN = 20;

interface Known {
  readonly listedAs: string;
  readonly alarm: DeviceAlarm;
}

/**
 * Reads one device's alarms. Its list lacks their severities and sources, which take a request each, and after a
 * restart an id can mean another alarm. So those that look the same in the list are read again too, some at each poll.
 */
export class AlarmReader {
  /** The least recently read first. */
  readonly #known = new Map<string, Known>();

  async read(device: Mediant): Promise<Map<string, DeviceAlarm>> {
    const known = this.#known;
    const listed = await device.alarmList();
    for (const [id, { listedAs }] of known) if (listed.get(id) !== listedAs) known.delete(id);
    for (const id of [...known.keys()].slice(0, MOST_READ_AGAIN)) known.delete(id);
    for (const [id, listedAs] of listed) {
      const alarm = known.has(id) ? undefined : await device.alarm(id);
      if (alarm) known.set(id, { listedAs, alarm });
    }
    return new Map([...known].map(([id, { alarm }]) => [id, alarm]));
  }
}
