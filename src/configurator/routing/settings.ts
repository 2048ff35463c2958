import { defaultNormalization, qualitySettings, routingLimits } from '../../contract/routing/settings.ts';
import { settingsStore } from '../resources/settings.ts';

export const limitsStore = settingsStore(routingLimits);

export const defaultNormalizationStore = settingsStore(defaultNormalization);

export const qualitySettingsStore = settingsStore(qualitySettings, ['connection', 'peerConnection']);
