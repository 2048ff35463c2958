import { callSettings } from '../../../contract/calls/settings.ts';
import { settingsStore } from '../../platform/resources/settings.ts';

export const callSettingsStore = settingsStore(callSettings);
