import {
  BellRing,
  ChartLine,
  KeyRound,
  LayoutDashboard,
  Network,
  Phone,
  Route,
  ScrollText,
  Settings,
  Users,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType } from 'react';
import { monitoring } from '../../contract/alarms/settings.ts';
import { exportConfiguration } from '../../contract/backup.ts';
import type { Operation } from '../../contract/operation.ts';
import { savedCalls } from '../../contract/safety/saved-call.ts';
import { certificates } from '../../contract/security/certificate.ts';
import { displayLinks } from '../../contract/security/display-link.ts';
import { operators } from '../../contract/security/operator.ts';
import { getOpenApi } from '../../contract/system.ts';

export interface PageEntry {
  readonly title: string;
  readonly path: string;
  readonly load: () => Promise<ComponentType>;
  /** It fills the window, without the shell. */
  readonly isBare?: boolean;
  /** It is reached from another page, and not listed. */
  readonly isHidden?: boolean;
  /** It is listed only for those who may call this, on a server that has it. */
  readonly needs?: Operation | undefined;
}

export interface Section {
  readonly title: string;
  readonly icon: LucideIcon;
  /** Its pages are listed in the rail even while another section's page is open. */
  readonly startsOpen?: boolean;
  readonly pages: readonly [PageEntry, ...PageEntry[]];
}

/** `load` imports the page's file, and `name` is what that exports. */
function page<Name extends string>(
  title: string,
  path: string,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
  needs?: Operation,
): PageEntry {
  return { title, path, needs, load: async () => (await load())[name] };
}

/** Every page but sign-in. The router and the side rail both come from this. */
export const sections: readonly Section[] = [
  {
    title: 'Dashboard',
    icon: LayoutDashboard,
    pages: [
      page('Dashboard', '/', () => import('../features/dashboard/dashboard-page.tsx'), 'DashboardPage'),
    ],
  },
  {
    title: 'Network',
    icon: Network,
    startsOpen: true,
    pages: [
      page('Map', '/map', () => import('../features/network/map/map-page.tsx'), 'MapPage'),
      page('Nodes', '/nodes', () => import('../features/network/lists/topology-pages.tsx'), 'NodesPage'),
      page(
        'Connections',
        '/connections',
        () => import('../features/network/lists/topology-pages.tsx'),
        'ConnectionsPage',
      ),
      page(
        'VoIP peers',
        '/voip-peers',
        () => import('../features/network/lists/topology-pages.tsx'),
        'VoipPeersPage',
      ),
      page(
        'Peer connections',
        '/peer-connections',
        () => import('../features/network/lists/topology-pages.tsx'),
        'PeerConnectionsPage',
      ),
      page(
        'Resource groups',
        '/resource-groups',
        () => import('../features/network/lists/resource-groups-page.tsx'),
        'ResourceGroupsPage',
      ),
      page(
        'Node archive',
        '/node-archive',
        () => import('../features/network/lists/node-archive-page.tsx'),
        'NodeArchivePage',
      ),
      page(
        'Registered users',
        '/registered-users',
        () => import('../features/users/registered-users-page.tsx'),
        'RegisteredUsersPage',
      ),
      page(
        'Planner',
        '/planner',
        () => import('../features/network/planner/planner-page.tsx'),
        'PlannerPage',
      ),
      {
        ...page(
          'Test route in the plan',
          '/planner/test-route',
          () => import('../features/test-route/test-route-page.tsx'),
          'PlanTestRoutePage',
        ),
        isHidden: true,
      },
    ],
  },
  {
    title: 'Routing',
    icon: Route,
    startsOpen: true,
    pages: [
      page('Rules', '/routing', () => import('../features/routing/table/routing-page.tsx'), 'RoutingPage'),
      page(
        'Test route',
        '/test-route',
        () => import('../features/test-route/test-route-page.tsx'),
        'TestRoutePage',
      ),
      page(
        'Saved calls',
        '/saved-calls',
        () => import('../features/test-route/saved-calls-page.tsx'),
        'SavedCallsPage',
        savedCalls.list,
      ),
      page(
        'Policy Studio',
        '/policy-studio',
        () => import('../features/routing/policies/policy-studio-page.tsx'),
        'PolicyStudioPage',
      ),
      page(
        'Prefix groups',
        '/prefix-groups',
        () => import('../features/routing/groups/prefix-groups-page.tsx'),
        'PrefixGroupsPage',
      ),
      page(
        'Normalization',
        '/normalization',
        () => import('../features/routing/normalization/normalization-page.tsx'),
        'NormalizationPage',
      ),
      page(
        'Time conditions',
        '/time-conditions',
        () => import('../features/routing/time/time-conditions-page.tsx'),
        'TimeConditionsPage',
      ),
      page(
        'SIP responses',
        '/sip-responses',
        () => import('../features/routing/sip-responses-page.tsx'),
        'SipResponsesPage',
      ),
      page(
        'Web services',
        '/web-services',
        () => import('../features/routing/policies/web-services-page.tsx'),
        'WebServicesPage',
      ),
    ],
  },
  {
    title: 'Users',
    icon: Users,
    pages: [
      page('All users', '/users', () => import('../features/users/users-page.tsx'), 'UsersPage'),
      page(
        'User groups',
        '/user-groups',
        () => import('../features/users/user-groups-page.tsx'),
        'UserGroupsPage',
      ),
      page(
        'LDAP servers',
        '/ldap-servers',
        () => import('../features/users/ldap-servers-page.tsx'),
        'LdapServersPage',
      ),
      page(
        'File repositories',
        '/file-repositories',
        () => import('../features/users/repositories-page.tsx'),
        'RepositoriesPage',
      ),
      page(
        'Property dictionary',
        '/properties',
        () => import('../features/users/properties-page.tsx'),
        'PropertiesPage',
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
        () => import('../features/alarms/active-alarms-page.tsx'),
        'ActiveAlarmsPage',
      ),
      page('History', '/alarm-history', () => import('../features/alarms/history-page.tsx'), 'HistoryPage'),
      {
        ...page('Wall', '/wall', () => import('../features/wall/wall-page.tsx'), 'WallPage'),
        isBare: true,
      },
    ],
  },
  {
    title: 'Calls',
    icon: Phone,
    pages: [page('Calls', '/calls', () => import('../features/calls/calls-page.tsx'), 'CallsPage')],
  },
  {
    title: 'Statistics',
    icon: ChartLine,
    pages: [
      page(
        'Statistics',
        '/statistics',
        () => import('../features/statistics/statistics-page.tsx'),
        'StatisticsPage',
      ),
    ],
  },
  {
    title: 'Journal',
    icon: ScrollText,
    pages: [page('Journal', '/journal', () => import('../features/journal/journal-page.tsx'), 'JournalPage')],
  },
  {
    title: 'Settings',
    icon: Settings,
    pages: [
      page(
        'Routing settings',
        '/settings/routing',
        () => import('../features/settings/routing-settings-page.tsx'),
        'RoutingSettingsPage',
      ),
      page(
        'Routers',
        '/settings/routers',
        () => import('../features/settings/routers-page.tsx'),
        'RoutersPage',
      ),
      page(
        'Router groups',
        '/settings/router-groups',
        () => import('../features/settings/router-groups-page.tsx'),
        'RouterGroupsPage',
      ),
      page(
        'Call records',
        '/settings/calls',
        () => import('../features/settings/call-settings-page.tsx'),
        'CallSettingsPage',
      ),
      page(
        'Registration',
        '/settings/registration',
        () => import('../features/settings/registration-settings-page.tsx'),
        'RegistrationSettingsPage',
      ),
      page(
        'Alarm settings',
        '/settings/alarms',
        () => import('../features/settings/alarm-settings-page.tsx'),
        'AlarmSettingsPage',
        monitoring.get,
      ),
      page(
        'Alarm details',
        '/settings/alarm-details',
        () => import('../features/settings/event-templates-page.tsx'),
        'EventTemplatesPage',
      ),
      page(
        'Syslog',
        '/settings/syslog',
        () => import('../features/settings/forwarding-pages.tsx'),
        'SyslogPage',
      ),
      page('SNMP', '/settings/snmp', () => import('../features/settings/forwarding-pages.tsx'), 'SnmpPage'),
      page(
        'Display links',
        '/settings/display-links',
        () => import('../features/settings/display-links-page.tsx'),
        'DisplayLinksPage',
        displayLinks.list,
      ),
      page(
        'NTP servers',
        '/settings/ntp',
        () => import('../features/settings/ntp-page.tsx'),
        'NtpServersPage',
      ),
      page(
        'Licence',
        '/settings/licence',
        () => import('../features/settings/licence-page.tsx'),
        'LicencePage',
      ),
      page(
        'Backup and transfer',
        '/settings/backup',
        () => import('../features/settings/backup-page.tsx'),
        'BackupPage',
        exportConfiguration,
      ),
      page(
        'API reference',
        '/settings/api',
        () => import('../features/reference/reference-page.tsx'),
        'ReferencePage',
        getOpenApi,
      ),
    ],
  },
  {
    title: 'Access',
    icon: KeyRound,
    pages: [
      page(
        'Operators',
        '/settings/operators',
        () => import('../features/settings/operators-page.tsx'),
        'OperatorsPage',
        operators.list,
      ),
      page(
        'LDAP and RADIUS',
        '/settings/sign-in',
        () => import('../features/settings/remote-sign-in-page.tsx'),
        'RemoteSignInPage',
        operators.list,
      ),
      page(
        'Security',
        '/settings/security',
        () => import('../features/settings/security-page.tsx'),
        'SecurityPage',
        operators.list,
      ),
      page(
        'Device credentials',
        '/settings/credentials',
        () => import('../features/settings/credentials-page.tsx'),
        'CredentialsPage',
        operators.list,
      ),
      page(
        'Certificates',
        '/settings/certificates',
        () => import('../features/settings/certificates-page.tsx'),
        'CertificatesPage',
        certificates.list,
      ),
      page(
        'Analytics',
        '/settings/analytics',
        () => import('../features/settings/analytics-page.tsx'),
        'AnalyticsPage',
      ),
    ],
  },
];
