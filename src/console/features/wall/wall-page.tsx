import './wall.css';
import { useEffect, useRef, type ReactElement } from 'react';
import { Navigate, useLocation } from 'react-router';
import { useBuild } from '../../api/capabilities.ts';
import { displayKey } from '../../api/display-key.ts';
import { useLiveUpdates } from '../../api/live.ts';
import { useSession } from '../../api/session.ts';
import { Recovering } from './recovering.tsx';
import { Wall } from './wall.tsx';

export function WallPage(): ReactElement {
  const { pathname, search } = useLocation();
  const isAdmitted = useSession() !== undefined || displayKey() !== undefined;
  useLiveUpdates(isAdmitted, { evenWhenHidden: true });
  useReloadOnUpgrade(isAdmitted);
  if (!isAdmitted) return <Navigate to="/login" state={{ from: pathname + search }} replace />;
  return (
    <main data-theme="dark" className="wall">
      <title>Wall · Trunkline</title>
      <Recovering what="The wall">
        <Wall />
      </Recovering>
    </main>
  );
}

function useReloadOnUpgrade(isWanted: boolean): void {
  const build = useBuild(isWanted);
  const first = useRef(build);
  useEffect(() => {
    first.current ??= build;
    if (build !== first.current) location.reload();
  }, [build]);
}
