import { Button } from '@mui/material';
import { Compass, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { Link, useRouteError } from 'react-router';
import { EmptyState } from '../ui/layout/empty-state.tsx';

export function NotFoundPage(): ReactElement {
  return (
    <EmptyState icon={Compass} title="There is no such page" text="The link may be mistyped or out of date.">
      <Button variant="outlined" component={Link} to="/">
        Go to the start
      </Button>
    </EmptyState>
  );
}

export function CrashPage(): ReactElement {
  const error = useRouteError();
  const cause = error instanceof Error ? error.message : 'The cause is unknown.';
  return (
    <EmptyState icon={TriangleAlert} title="This page failed" text={cause}>
      <Button variant="outlined" onClick={() => location.reload()}>
        Reload
      </Button>
    </EmptyState>
  );
}
