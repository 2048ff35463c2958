const IDLE_AFTER_MS = 30_000;

let lastUsedAt = Date.now();

for (const type of ['pointerdown', 'pointermove', 'keydown', 'wheel'])
  addEventListener(type, () => (lastUsedAt = Date.now()), { capture: true, passive: true });

/** Nobody has touched the page lately, so what it asks for is its own refreshing. */
export function isIdle(): boolean {
  return Date.now() - lastUsedAt > IDLE_AFTER_MS;
}
