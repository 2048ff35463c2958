import { Link } from '@mui/material';
import type { ReactElement } from 'react';
import { Link as RouterLink } from 'react-router';
import { groupBy } from '../../../contract/collections.ts';
import { routers } from '../../../contract/routers/router.ts';
import { connections } from '../../../contract/topology/connection.ts';
import { nodes } from '../../../contract/topology/node.ts';
import { peerConnections } from '../../../contract/topology/peer-connection.ts';
import { counted } from '../../../contract/wording.ts';
import { useItems, useList } from '../../api/queries.ts';
import { useMaintenanceMark } from '../../domain/status/maintenance-marks.ts';
import {
  AVAILABLE,
  connectionStyle,
  isInMaintenance,
  nodeStyle,
  peerConnectionStyle,
  routerStyle,
} from '../../domain/status/status-styles.ts';
import { StatusIcon, type StatusStyle } from '../../ui/display/status-icon.tsx';
import { Frame } from '../../ui/layout/page.tsx';
import { QueryView } from '../../ui/layout/query-view.tsx';
import { colour, type Colour } from '../../ui/tokens.ts';

const problemWords: Partial<Record<Colour, string>> = {
  critical: 'down',
  major: 'out of date',
  muted: 'not monitored',
};

function problemOf(statusStyle: StatusStyle): string {
  return isInMaintenance(statusStyle) ? 'in maintenance' : (problemWords[statusStyle.colour] ?? 'locked');
}

interface HealthLinkProps {
  readonly noun: string;
  readonly to: string;
  readonly statusStyles: readonly StatusStyle[];
}

function HealthLink({ noun, to, statusStyles }: HealthLinkProps): ReactElement {
  const problems = [
    ...groupBy(
      statusStyles.filter((one) => one !== AVAILABLE),
      problemOf,
    ).values(),
  ];
  return (
    <Link
      component={RouterLink}
      to={to}
      color="inherit"
      underline="none"
      sx={{
        flex: 'auto',
        display: 'flex',
        flexWrap: 'wrap',
        alignItems: 'center',
        columnGap: 1.25,
        px: 2,
        py: 1,
        '&:hover': { bgcolor: colour('raised') },
      }}
    >
      {counted(statusStyles.length, noun)}{' '}
      {problems.map(
        ([first, ...more]) =>
          first && (
            <StatusIcon key={problemOf(first)} {...first} word={`${more.length + 1} ${problemOf(first)}`} />
          ),
      )}
      {problems.length === 0 && statusStyles.length > 0 && (
        <StatusIcon {...AVAILABLE} word={statusStyles.length > 1 ? 'All available' : 'Available'} />
      )}
    </Link>
  );
}

/** How the network and the routers stand now, in one line. */
export function Health(): ReactElement {
  const links = useItems(connections);
  const trunks = useItems(peerConnections);
  const mark = useMaintenanceMark();
  const allRouters = useItems(routers);
  return (
    <Frame role="region" aria-label="Network" sx={{ flex: 'none', fontSize: 13 }}>
      <QueryView query={useList(nodes)}>
        {(all) => (
          <div style={{ display: 'flex', flexWrap: 'wrap' }}>
            <HealthLink
              noun="node"
              to={all.length > 0 ? '/nodes' : '/map'}
              statusStyles={all.map((node) => nodeStyle(mark('node', node)))}
            />
            <HealthLink noun="connection" to="/connections" statusStyles={links.map(connectionStyle)} />
            <HealthLink
              noun="peer connection"
              to="/peer-connections"
              statusStyles={trunks.map((trunk) => peerConnectionStyle(mark('peerConnection', trunk)))}
            />
            <HealthLink noun="router" to="/settings/routers" statusStyles={allRouters.map(routerStyle)} />
          </div>
        )}
      </QueryView>
    </Frame>
  );
}
