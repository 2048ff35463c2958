import type { z } from 'zod';
import { getAction } from './action.ts';
import {
  analyticsSettings,
  listAnalyticsUsers,
  resetAnalytics,
  streamAnalytics,
} from './administration/analytics.ts';
import { getMachineId, licence, licenceAlarms } from './administration/licence.ts';
import { ntpServers } from './administration/ntp-server.ts';
import * as alarms from './alarms/alarm.ts';
import { receiveAlerts } from './alarms/alertmanager.ts';
import { channels, listDeliveries, notificationSettings, testChannel } from './alarms/channel.ts';
import { eventTemplates, testEventTemplate } from './alarms/event-template.ts';
import { snmpTargets, syslogTargets, testSnmpTarget, testSyslogTarget } from './alarms/forwarding.ts';
import { acknowledgeAlarms, shelveAlarms } from './alarms/handling.ts';
import { monitoring, retention } from './alarms/settings.ts';
import { getSnmpEngine, trapCredentials } from './alarms/traps.ts';
import { exportConfiguration, importConfiguration, takeBackup } from './backup.ts';
import { getCallFacets } from './calls/call-facets.ts';
import { getCall, listCalls } from './calls/call.ts';
import { compareCallFile, compareReportedCalls } from './calls/comparison.ts';
import { reportAttempts, reportFreeswitchCdr, reportQuality } from './calls/reports.ts';
import { callSettings } from './calls/settings.ts';
import { entraTenants, syncEntraTenant, testEntraTenant } from './identity/entra-tenant.ts';
import { fileRepositories, uploadUsers } from './identity/file-repository.ts';
import { declineRemoval } from './identity/held-removal.ts';
import { ldapServers, syncLdapServer, testLdapServer } from './identity/ldap-server.ts';
import { properties, removeProperties } from './identity/property.ts';
import {
  getRegisteredUser,
  listRegisteredUsers,
  listRegistrants,
  registeredUserSettings,
  registrationSettings,
  reportRegistrations,
} from './identity/registration.ts';
import { tryUserGroup, userGroups } from './identity/user-group.ts';
import { countUsers, exportUsers, listUsers, removeUsers, users } from './identity/user.ts';
import { importFromDevice } from './importing/device.ts';
import { importFiles, importTeams, recognizeFile } from './importing/import.ts';
import { getJournalEntry, listJournal } from './journal.ts';
import { kindFacts, pathOf, type EditableKind } from './kinds.ts';
import { getSharedCallers, listBlockedCallers, releaseCallers } from './limits/guard-callers.ts';
import { guards, replayGuard } from './limits/guard.ts';
import { getWallLoads, listLoads } from './limits/load.ts';
import { listQuotaUse, quotas } from './limits/quota.ts';
import {
  getAssociations,
  normalizationGroups,
  testGroup,
  testRules,
} from './normalization/normalization-group.ts';
import type { Operation } from './operation.ts';
import {
  clearPlan,
  exportNode,
  exportPlan,
  getPlan,
  importAll,
  importNode,
  importNodes,
  inPlan,
  listDifferences,
} from './planning.ts';
import { policyRules } from './policies/policy-rule.ts';
import {
  listServiceTemplates,
  postWebServiceChanges,
  testWebService,
  webServices,
} from './policies/web-service.ts';
import { operationsOf } from './resource.ts';
import { askLookup, checkIn, followConfiguration, getSharedCounts, uploadRecords } from './routers/link.ts';
import { requestRoute } from './routers/route-request.ts';
import { requestRouteText } from './routers/route-text.ts';
import { getNodeRouters, getRouterOrder, routerGroups } from './routers/router-group.ts';
import { lockRouters, routers } from './routers/router.ts';
import { listUnknownSenders } from './routers/unknown-sender.ts';
import {
  attributeGroups,
  listAttributeGroupNames,
  listAttributeGroupSummaries,
  listGroupsHolding,
  putAttributeGroup,
  removeAttributeGroups,
} from './routing/attribute-group.ts';
import { importAttributeList, readAttributeList } from './routing/prefix-import.ts';
import { routingGroups } from './routing/routing-group.ts';
import { routingRules } from './routing/routing-rule.ts';
import { defaultNormalization, qualitySettings, routingLimits } from './routing/settings.ts';
import { sipResponses } from './routing/sip-response.ts';
import { testRoute } from './routing/test-route.ts';
import { timeConditions } from './routing/time-condition.ts';
import { applyBatch, getDifferences, replaceInRules, rollBack } from './safety/bulk.ts';
import { getImpactOfEntry, listWeakPoints, previewChange, previewWindow } from './safety/impact.ts';
import { checkRules } from './safety/rule-check.ts';
import { savedCalls } from './safety/saved-call.ts';
import { undoEntry } from './safety/undo.ts';
import { apiTokens } from './security/api-token.ts';
import { addCertificate, certificates, listCertificates, removeCertificate } from './security/certificate.ts';
import { deviceCredentials, updateCredentialAsOperator } from './security/credential.ts';
import { displayLinks } from './security/display-link.ts';
import {
  finishOidcSignIn,
  getLastOidcRefusal,
  oidcSignIn,
  startOidcSignIn,
  testOidcSignIn,
} from './security/oidc.ts';
import { operators } from './security/operator.ts';
import { ldapSignIn, radiusSignIn, testLdapSignIn, testRadiusSignIn } from './security/remote-sign-in.ts';
import { endSession, listSessions } from './security/session.ts';
import { getPublishedAddress, securitySettings } from './security/settings.ts';
import { changeOwnPassword, getOidcOffer, signIn, signOut } from './security/sign-in.ts';
import { getWallViews } from './security/wall-views.ts';
import {
  getFigures,
  getFigureSeries,
  getRuleUsage,
  getWallCalls,
  getWallTrunks,
} from './statistics/figures.ts';
import { getMetrics, getReport, getTopRoutes } from './statistics/report.ts';
import { thresholds } from './statistics/threshold.ts';
import {
  getCapabilities,
  getOpenApi,
  getSample,
  logClientError,
  removeSample,
  streamEvents,
} from './system.ts';
import { archivedNodes, archiveNodes } from './topology/archived-node.ts';
import { getCluster, listClusters, saveClusters, savePlaces } from './topology/cluster.ts';
import { connections, createMesh, createStar, removeConnections } from './topology/connection.ts';
import { endMaintenanceWindow, maintenanceWindows } from './topology/maintenance-window.ts';
import { getNodeActivity, getNodeSetup, listNodeActivity } from './topology/node-setup.ts';
import { configureNode, lockNodes, moveNodes, nodes, removeNodes } from './topology/node.ts';
import {
  detachPeerConnection,
  lockPeerConnections,
  peerConnections,
  removePeerConnections,
} from './topology/peer-connection.ts';
import { resourceGroups } from './topology/resource-group.ts';
import { routingInterfaces } from './topology/routing-interface.ts';
import { importIni, syncNode, syncNodes } from './topology/sync.ts';
import { moveVoipPeers, removeVoipPeers, voipPeers } from './topology/voip-peer.ts';

/** The endpoint table, by subject. The server refuses to start unless it has one handler for each entry. */
export const endpointsBySubject: Record<string, readonly Operation[]> = {
  Topology: [
    ...[nodes, routingInterfaces, voipPeers, peerConnections, connections, resourceGroups].flatMap(
      operationsOf,
    ),
    ...[removeNodes, lockNodes.one, lockNodes.many, moveNodes, configureNode],
    ...[syncNode, syncNodes, importIni, getNodeRouters, getNodeSetup, getNodeActivity, listNodeActivity],
    ...[removeVoipPeers, moveVoipPeers],
    ...[removePeerConnections, lockPeerConnections.one, lockPeerConnections.many, detachPeerConnection],
    ...[removeConnections, createStar, createMesh],
    ...[archivedNodes.list, archivedNodes.get, archiveNodes, archivedNodes.update, archivedNodes.remove],
    ...[listClusters, getCluster, saveClusters, savePlaces],
  ],
  Routing: [
    ...[routingGroups, routingRules, attributeGroups, timeConditions, sipResponses].flatMap(operationsOf),
    ...[readAttributeList, importAttributeList],
    ...[putAttributeGroup, removeAttributeGroups, listAttributeGroupNames, listAttributeGroupSummaries],
    listGroupsHolding,
    testRoute,
    compareReportedCalls,
    compareCallFile,
  ],
  Planner: [
    ...inPlan.values(),
    getPlan,
    clearPlan,
    importAll,
    importNode,
    importNodes,
    exportNode,
    exportPlan,
    listDifferences,
  ],
  Safety: [
    ...operationsOf(savedCalls),
    ...operationsOf(maintenanceWindows),
    endMaintenanceWindow,
    previewWindow,
    checkRules,
    previewChange,
    ...[applyBatch, replaceInRules, rollBack, getDifferences],
    getImpactOfEntry,
    listWeakPoints,
    undoEntry,
  ],
  Normalization: [...operationsOf(normalizationGroups), testRules, testGroup, getAssociations],
  Users: [
    ...[properties, userGroups, ldapServers, fileRepositories].flatMap(operationsOf),
    ...[listUsers, countUsers, exportUsers, users.get, users.create, users.update, users.remove, removeUsers],
    ...[removeProperties, tryUserGroup, testLdapServer, syncLdapServer, uploadUsers],
    ...[...operationsOf(entraTenants), testEntraTenant, syncEntraTenant],
    ...Object.values(declineRemoval),
    ...[listRegisteredUsers, getRegisteredUser, reportRegistrations, listRegistrants],
  ],
  'Policy Studio': [
    ...[policyRules, webServices].flatMap(operationsOf),
    listServiceTemplates,
    postWebServiceChanges,
    testWebService,
  ],
  Routers: [
    ...[routers, routerGroups].flatMap(operationsOf),
    ...[lockRouters.one, lockRouters.many, getRouterOrder, requestRoute, listUnknownSenders],
    requestRouteText,
    ...[checkIn, followConfiguration, uploadRecords, getSharedCounts, askLookup],
  ],
  Calls: [listCalls, getCallFacets, getCall, reportAttempts, reportFreeswitchCdr, reportQuality],
  Statistics: [
    getReport,
    getTopRoutes,
    getMetrics,
    getFigures,
    getFigureSeries,
    getRuleUsage,
    getWallCalls,
    getWallTrunks,
  ],
  Settings: [
    callSettings,
    securitySettings,
    ldapSignIn,
    radiusSignIn,
    oidcSignIn,
    licence,
    licenceAlarms,
    analyticsSettings,
    registeredUserSettings,
    registrationSettings,
    routingLimits,
    defaultNormalization,
    qualitySettings,
    monitoring,
    retention,
  ].flatMap(({ get, update }) => [get, update]),
  Alarms: [
    ...[alarms.listActiveAlarms, alarms.getActiveAlarm, alarms.countActiveAlarms, alarms.handleAlarm],
    ...[acknowledgeAlarms, shelveAlarms],
    ...operationsOf(thresholds),
    ...[alarms.listHistory, alarms.getHistoryRecord, alarms.countHistory],
    ...[alarms.reportAlarm, alarms.reportAlarms],
    ...[receiveAlerts, ...operationsOf(trapCredentials), getSnmpEngine],
    ...[...operationsOf(eventTemplates), testEventTemplate],
  ],
  Forwarding: [
    ...[syslogTargets, snmpTargets].flatMap(operationsOf),
    testSyslogTarget,
    testSnmpTarget,
    logClientError,
  ],
  Notifications: [
    ...[...operationsOf(channels), testChannel, listDeliveries],
    ...[notificationSettings.get, notificationSettings.update],
  ],
  Journal: [listJournal, getJournalEntry],
  Security: [
    ...[operators, deviceCredentials, certificates, displayLinks].flatMap(operationsOf),
    ...[...operationsOf(apiTokens), listSessions, endSession],
    getWallViews,
    ...[signIn, signOut, changeOwnPassword, testLdapSignIn, testRadiusSignIn, getPublishedAddress],
    ...[getOidcOffer, startOidcSignIn, finishOidcSignIn, testOidcSignIn, getLastOidcRefusal],
    ...[listCertificates, addCertificate, removeCertificate, updateCredentialAsOperator],
  ],
  Administration: [
    ...operationsOf(ntpServers),
    getMachineId,
    resetAnalytics,
    listAnalyticsUsers,
    streamAnalytics,
  ],
  Quotas: [...operationsOf(quotas), listQuotaUse],
  Limits: [listLoads, getWallLoads],
  Guards: [...operationsOf(guards), replayGuard, listBlockedCallers, releaseCallers, getSharedCallers],
  Import: [recognizeFile, importFiles, importFromDevice, importTeams],
  Backup: [takeBackup, exportConfiguration, importConfiguration],
  System: [getAction, getCapabilities, getOpenApi, streamEvents, getSample, removeSample],
};

export const endpoints: readonly Operation[] = Object.values(endpointsBySubject).flat();

/** The schema of one item of a kind, or of its settings. */
export function itemSchemaOf(kind: EditableKind): z.ZodType {
  const path = kindFacts(kind).editable === 'settings' ? pathOf(kind) : `${pathOf(kind)}/{id}`;
  const reply = endpoints.find((operation) => operation.method === 'GET' && operation.path === path)?.reply;
  if (!reply) throw new Error(`GET ${path} is missing from the endpoint table.`);
  return reply;
}
