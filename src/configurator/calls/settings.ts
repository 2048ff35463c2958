import { callSettings } from '../../contract/calls/settings.ts';
import { settingsStore } from '../resources/settings.ts';

export const callSettingsStore = settingsStore(callSettings);
