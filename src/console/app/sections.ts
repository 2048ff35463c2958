import {
  BellRing,
  Cable,
  ChartLine,
  DraftingCompass,
  FileInput,
  FlaskConical,
  Gauge,
  Hash,
  KeyRound,
  LayoutDashboard,
  Network,
  Phone,
  Plug,
  Route,
  ScrollText,
  Server,
  Settings,
  SlidersHorizontal,
  Users,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { getOpenApi } from '../../contract/system.ts';
import { itemPageOf, page, pagesOfKinds, read, readOf, type PageEntry } from './page-entry.ts';

/** One entry of the side rail. It leads to the first of its pages, and the others are tabs there. */
export interface Section {
  readonly title: string;
  readonly icon: LucideIcon;
  readonly pages: readonly PageEntry[];
}

function section(title: string, icon: LucideIcon, pages: readonly PageEntry[]): Section {
  return { title, icon, pages };
}

const monitoring = [
  section('Dashboard', LayoutDashboard, [page('Dashboard', '/', 'dashboard')]),
  section('Alarms', BellRing, [
    page('Active alarms', '/alarms', 'active-alarms'),
    page('History', '/alarm-history', 'history'),
    ...pagesOfKinds('Alarms'),
    page('Alarm settings', '/settings/alarms', 'alarm-settings', readOf('monitoring')),
    { ...page('Wall', '/wall', 'wall'), isBare: true },
  ]),
  section('Calls', Phone, [page('Calls', '/calls', 'calls')]),
  section('Statistics', ChartLine, [page('Statistics', '/statistics', 'statistics')]),
  section('Journal', ScrollText, [page('Journal', '/journal', 'journal')]),
];

const network = [
  section('Map', Network, [page('Map', '/map', 'map')]),
  section('Nodes', Server, [
    page('Nodes', '/nodes', 'nodes'),
    page('Connections', '/connections', 'connections'),
    ...pagesOfKinds('Nodes'),
    itemPageOf('node', 'node'),
    {
      ...page('Connect a node', '/connect', 'connect', read('/ext/node/{id}/setup')),
      isHidden: true,
      searchText: 'Point an SBC, a gateway or a PBX at Trunkline',
    },
  ]),
  section('Trunks', Cable, [
    page('Peer connections', '/peer-connections', 'peer-connections'),
    page('VoIP peers', '/voip-peers', 'voip-peers'),
    ...pagesOfKinds('Trunks'),
    itemPageOf('peerConnection', 'peer-connection'),
    itemPageOf('voipPeer', 'voip-peer'),
  ]),
  section('Planner', DraftingCompass, [
    page('Planner', '/planner', 'planner'),
    { ...page('Test route in the plan', '/planner/test-route', 'plan-test-route'), isHidden: true },
  ]),
];

const routing = [
  section('Rules', Route, [page('Rules', '/routing', 'routing'), itemPageOf('routingRule', 'rule')]),
  section('Test route', FlaskConical, [
    page('Test route', '/test-route', 'test-route'),
    page('Saved calls', '/saved-calls', 'saved-calls', readOf('savedCall')),
  ]),
  section('Dial plan', Hash, [
    page('Prefix groups', '/prefix-groups', 'prefix-groups'),
    ...pagesOfKinds('Dial plan'),
  ]),
  section('Policies', Workflow, [
    page('Policy Studio', '/policy-studio', 'policy-studio'),
    ...pagesOfKinds('Policies'),
  ]),
  section('Limits', Gauge, [
    page('Capacity', '/capacity', 'capacity', read('/ext/capacity')),
    ...pagesOfKinds('Limits'),
    page('Blocked callers', '/blocked-callers', 'blocked-callers', readOf('guard')),
  ]),
  section('Users', Users, [
    page('All users', '/users', 'users'),
    page('User groups', '/user-groups', 'user-groups'),
    page('Registered users', '/registered-users', 'registered-users'),
    ...pagesOfKinds('Users'),
    page('Property dictionary', '/properties', 'properties'),
  ]),
  section('Import', FileInput, [
    {
      ...page('Import', '/import', 'import', { ...read('/ext/import', 'ADMIN'), method: 'POST' }),
      searchText: 'Mediant INI, Teams, prefixes, users, CSV, Excel',
    },
    page('Compare', '/compare', 'compare', read('/ext/routing/comparison')),
  ]),
];

const settings = [
  section('Call handling', SlidersHorizontal, [
    page('Routing settings', '/settings/routing', 'routing-settings'),
    page('Registration', '/settings/registration', 'registration-settings'),
    page('Call records', '/settings/calls', 'call-settings'),
  ]),
  section('Integrations', Plug, [
    ...pagesOfKinds('Integrations'),
    page('Analytics', '/settings/analytics', 'analytics'),
    page('API reference', '/settings/api', 'reference', getOpenApi),
  ]),
  section('Access', KeyRound, [
    page('Operators', '/settings/operators', 'operators', readOf('operator')),
    page('Signed in', '/settings/signed-in', 'sessions', read('/ext/session', 'SECURITY_ADMIN')),
    page('Single sign-on', '/settings/single-sign-on', 'single-sign-on', readOf('oidcSignIn')),
    page('LDAP and RADIUS', '/settings/sign-in', 'remote-sign-in', readOf('operator')),
    page('Security', '/settings/security', 'security', readOf('operator')),
    page('Device credentials', '/settings/credentials', 'credentials', readOf('operator')),
    ...pagesOfKinds('Access'),
    page('API tokens', '/settings/api-tokens', 'api-tokens', readOf('apiToken')),
    page('Display links', '/settings/display-links', 'display-links', readOf('displayLink')),
  ]),
  section('System', Settings, [
    page('Routers', '/settings/routers', 'routers'),
    page('Router groups', '/settings/router-groups', 'router-groups'),
    ...pagesOfKinds('System'),
    page('Backup and transfer', '/settings/backup', 'backup', read('/ext/configuration', 'ADMIN')),
    page('Licence', '/settings/licence', 'licence'),
  ]),
];

export interface SectionGroup {
  readonly heading?: string;
  readonly sections: readonly Section[];
}

/** Every page but sign-in. The router, the side rail, the tabs and Ctrl+K all come from this. */
export const sectionGroups: readonly SectionGroup[] = [
  { sections: monitoring },
  { heading: 'Network', sections: network },
  { heading: 'Routing', sections: routing },
  { heading: 'Settings', sections: settings },
];

export const sections = sectionGroups.flatMap((group) => group.sections);
