/** Opens a data folder or a database: checks it, backs it up and migrates it. */
export { restoreOverDamage } from './restore-damaged.ts';
export { openStorage, type StorageOptions } from './storage.ts';
