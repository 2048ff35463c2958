import { BellRing, Network, Route, ScrollText, Settings, type LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import { monitoring } from '../../contract/alarms/settings.ts';
import type { Operation } from '../../contract/operation.ts';
import { displayLinks } from '../../contract/security/display-link.ts';

export interface PageEntry {
  readonly title: string;
  readonly path: string;
  readonly load: () => Promise<ComponentType>;
  /** It fills the window, without the shell. */
  readonly isBare?: boolean;
  /** It is listed only for those who may call this, on a server that has it. */
  readonly needs?: Operation;
}

export interface Section {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly pages: readonly [PageEntry, ...PageEntry[]];
}

function page(title: string, path: string, load: PageEntry['load']): PageEntry {
  return { title, path, load };
}

/** Every page but sign-in. The router and the side rail both come from this. */
export const sections: readonly Section[] = [
  {
    title: 'Network',
    icon: Network,
    pages: [
      page('Map', '/map', async () => (await import('../features/network/map/map-page.tsx')).MapPage),
      page(
        'Nodes',
        '/nodes',
        async () => (await import('../features/network/lists/topology-pages.tsx')).NodesPage,
      ),
      page(
        'Connections',
        '/connections',
        async () => (await import('../features/network/lists/topology-pages.tsx')).ConnectionsPage,
      ),
      page(
        'VoIP peers',
        '/voip-peers',
        async () => (await import('../features/network/lists/topology-pages.tsx')).VoipPeersPage,
      ),
      page(
        'Peer connections',
        '/peer-connections',
        async () => (await import('../features/network/lists/topology-pages.tsx')).PeerConnectionsPage,
      ),
      page(
        'Resource groups',
        '/resource-groups',
        async () => (await import('../features/network/lists/resource-groups-page.tsx')).ResourceGroupsPage,
      ),
      page(
        'Node archive',
        '/node-archive',
        async () => (await import('../features/network/lists/node-archive-page.tsx')).NodeArchivePage,
      ),
    ],
  },
  {
    title: 'Routing',
    icon: Route,
    pages: [
      page(
        'Rules',
        '/routing',
        async () => (await import('../features/routing/table/routing-page.tsx')).RoutingPage,
      ),
      page(
        'Test route',
        '/test-route',
        async () => (await import('../features/test-route/test-route-page.tsx')).TestRoutePage,
      ),
      page(
        'Prefix groups',
        '/prefix-groups',
        async () => (await import('../features/routing/groups/prefix-groups-page.tsx')).PrefixGroupsPage,
      ),
      page(
        'Normalization',
        '/normalization',
        async () =>
          (await import('../features/routing/normalization/normalization-page.tsx')).NormalizationPage,
      ),
      page(
        'Time conditions',
        '/time-conditions',
        async () => (await import('../features/routing/time/time-conditions-page.tsx')).TimeConditionsPage,
      ),
      page(
        'SIP responses',
        '/sip-responses',
        async () => (await import('../features/routing/sip-responses-page.tsx')).SipResponsesPage,
      ),
    ],
  },
  {
    title: 'Alarms',
    icon: BellRing,
    pages: [
      page(
        'Active alarms',
        '/alarms',
        async () => (await import('../features/alarms/active-alarms-page.tsx')).ActiveAlarmsPage,
      ),
      page(
        'History',
        '/alarm-history',
        async () => (await import('../features/alarms/history-page.tsx')).HistoryPage,
      ),
      {
        ...page('Wall', '/wall', async () => (await import('../features/wall/wall-page.tsx')).WallPage),
        isBare: true,
      },
    ],
  },
  {
    title: 'Journal',
    icon: ScrollText,
    pages: [
      page(
        'Journal',
        '/journal',
        async () => (await import('../features/journal/journal-page.tsx')).JournalPage,
      ),
    ],
  },
  {
    title: 'Settings',
    icon: Settings,
    pages: [
      page(
        'Routing settings',
        '/settings/routing',
        async () => (await import('../features/settings/routing-settings-page.tsx')).RoutingSettingsPage,
      ),
      {
        ...page(
          'Alarm settings',
          '/settings/alarms',
          async () => (await import('../features/settings/alarm-settings-page.tsx')).AlarmSettingsPage,
        ),
        needs: monitoring.get,
      },
      page(
        'Syslog',
        '/settings/syslog',
        async () => (await import('../features/settings/forwarding-pages.tsx')).SyslogPage,
      ),
      page(
        'SNMP',
        '/settings/snmp',
        async () => (await import('../features/settings/forwarding-pages.tsx')).SnmpPage,
      ),
      {
        ...page(
          'Display links',
          '/settings/display-links',
          async () => (await import('../features/settings/display-links-page.tsx')).DisplayLinksPage,
        ),
        needs: displayLinks.list,
      },
    ],
  },
];
