import { monitoring } from '../../contract/alarms/settings.ts';
import { settingsStore } from '../resources/settings.ts';

export const monitoringStore = settingsStore(monitoring);
