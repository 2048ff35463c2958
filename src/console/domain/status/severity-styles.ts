/** Apart from the other styles, whose schemas the top bar would add to the sign-in page's download. */
import {
  CircleCheck,
  CircleHelp,
  Info,
  OctagonAlert,
  SquareChevronUp,
  TriangleAlert,
  type LucideIcon,
} from 'lucide-react';
import { severity, type Severity } from '../../../contract/alarms/classification.ts';
import { labelOf } from '../../../contract/enumeration.ts';
import type { StatusStyle } from '../../ui/display/status-icon.tsx';
import type { Colour } from '../../ui/tokens.ts';

const ofSeverity = (name: Severity, icon: LucideIcon, colour: Colour): StatusStyle => ({
  icon,
  colour,
  word: labelOf(severity, name),
});

export const severityStyles: Record<Severity, StatusStyle> = {
  CRITICAL: ofSeverity('CRITICAL', OctagonAlert, 'critical'),
  MAJOR: ofSeverity('MAJOR', TriangleAlert, 'major'),
  MINOR: ofSeverity('MINOR', SquareChevronUp, 'minor'),
  WARNING: ofSeverity('WARNING', Info, 'info'),
  INDETERMINATE: ofSeverity('INDETERMINATE', CircleHelp, 'muted'),
  CLEARED: ofSeverity('CLEARED', CircleCheck, 'good'),
};
