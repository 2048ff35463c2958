import {
  endMaintenanceWindow,
  type MaintenanceWindow,
} from '../../../contract/topology/maintenance-window.ts';
import { titled } from '../../../contract/wording.ts';
import { useWrite } from '../../api/mutations.ts';
import { useMay } from '../../api/session.ts';
import { toast, toastError } from '../../ui/feedback/toasts.tsx';

/** Undefined for a role that may not end one. */
export function useEndWindow(onEnded?: () => void): ((window: MaintenanceWindow) => void) | undefined {
  const { mutateAsync } = useWrite(endMaintenanceWindow);
  async function end({ id, name, repeat }: MaintenanceWindow): Promise<void> {
    await mutateAsync({ params: { id } });
    const again = repeat === 'NEVER' ? '' : ' It starts again at its next time.';
    toast(`Ended ${titled({ kind: 'maintenanceWindow', name })}.${again}`);
    onEnded?.();
  }
  return useMay(endMaintenanceWindow) ? (window) => void end(window).catch(toastError) : undefined;
}
