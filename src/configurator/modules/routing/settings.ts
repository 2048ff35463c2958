import { defaultNormalization, routingLimits } from '../../../contract/routing/settings.ts';
import { settingsStore } from '../../platform/resources/settings.ts';

export const limitsStore = settingsStore(routingLimits);

export const defaultNormalizationStore = settingsStore(defaultNormalization);
