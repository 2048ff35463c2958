import { monitoring } from '../../../contract/alarms/settings.ts';
import { settingsStore } from '../../platform/resources/settings.ts';

export const monitoringStore = settingsStore(monitoring);
