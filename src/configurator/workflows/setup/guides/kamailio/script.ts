/** The part of the Kamailio file that is the same for every node. */

export const SETTINGS = String.raw`#!ifdef WITH_TLS
enable_tls = yes
loadmodule "tls.so"
modparam("tls", "config", "tls.cfg")
#!endif
loadmodule "tm.so"
loadmodule "tmx.so"
loadmodule "sl.so"
loadmodule "rr.so"
loadmodule "pv.so"
loadmodule "maxfwd.so"
loadmodule "textops.so"
loadmodule "siputils.so"
loadmodule "cfgutils.so"
loadmodule "ipops.so"
loadmodule "http_client.so"
loadmodule "mqueue.so"
loadmodule "rtimer.so"
loadmodule "dialog.so"
loadmodule "uac.so"

dns = no
# The queue of reports is emptied in one loop.
max_while_loops = 0
auto_aliases = no

modparam("http_client", "httpcon", API)
modparam("http_client", "connection_timeout", 2)
# Reports wait in a queue for a process of their own, so that a slow API holds up no call.
modparam("mqueue", "mqueue", "name=reports;size=100000")
modparam("rtimer", "timer", "name=reporter;interval=100000u;mode=1")
modparam("rtimer", "exec", "timer=reporter;route=SEND_REPORTS")
modparam("tm", "fr_timer", 4000)
# Judge each attempt by its own response.
modparam("tm", "failure_reply_mode", 3)
# The first node must see a trunk's 503 as it was sent.
modparam("tm", "remap_503_500", 0)
# A From that was replaced is kept in the dialog's memory. Kept in Record-Route, it would show a hidden caller to the trunk.
modparam("uac", "restore_dlg", 1)`;

export const CALL_ROUTES = String.raw`request_route {
    if (!mf_process_maxfwd_header("20")) {
        sl_send_reply("483", "Too Many Hops");
        exit;
    }
    if (is_method("CANCEL")) {
        if (t_check_trans()) t_relay();
        exit;
    }
    if (has_totag()) {
        route(IN_DIALOG);
        exit;
    }
    if (!is_method("INVITE")) {
        if (is_method("OPTIONS")) sl_send_reply("200", "OK");
        else sl_send_reply("405", "Method Not Allowed");
        exit;
    }
    t_check_trans();
    if (!route(KNOWN_SENDER) || ($avp(trunk) != $null && $ru =~ ";x-path=")) {
        sl_send_reply("403", "Forbidden");
        exit;
    }
    remove_hf("Route");

    # A call with a path comes from another node. That one reports it, and tries the other routes.
    if ($ru =~ ";x-path=") record_route();
    else {
        $avp(reports) = 1;
        record_route(";reports");
    }
    dlg_manage();
    $avp(attempt) = 0;
    $avp(router) = 0;
    if (!route(ASK_ROUTER)) send_reply("503", "No Router Can Be Reached");
}

# Gives false if no router is left to ask.
route[ASK_ROUTER] {
    $var(routers) = ROUTER;
    while ($avp(router) <= $(var(routers){s.count,,})) {
        $var(index) = $avp(router);
        $avp(router) = $avp(router) + 1;
        $du = $(var(routers){s.select,$var(index),,}{s.trim});
        t_set_fr(120000, 2000);
        t_on_branch("TO_ROUTER");
        t_on_reply("FROM_ROUTER");
        t_on_failure("ROUTER_ANSWERED");
        if (t_relay()) return 1;
    }
    return -1;
}

# Only a sender in TRUSTED may say for itself which peer connection it is, or set tags.
branch_route[TO_ROUTER] {
    if ($avp(trusted) != 1) remove_hf_re("^X-ARM-");
    if ($avp(trunk) != $null) append_hf("X-ARM-Peer-Connection: $avp(trunk)\r\n");
}

route[KNOWN_SENDER] {
    if (route(SENDERS_ON_MAP)) return 1;
#!ifdef TRUSTED
    if (is_in_subnet("$si", TRUSTED)) {
        $avp(trusted) = 1;
        return 1;
    }
#!endif
    $var(own) = "OWN_SENDERS";
    if (check_route_exists("OWN_SENDERS") && route($var(own))) return 1;
    return -1;
}

route[IN_DIALOG] {
    if (!loose_route()) {
        if (is_method("ACK") && t_check_trans()) t_relay();
        else if (!is_method("ACK")) sl_send_reply("404", "Not Here");
        return;
    }
    # A restart forgets dialogs, and a known sender must still be able to hang up.
    if (!is_known_dlg() && !route(KNOWN_SENDER)) {
        if (!is_method("ACK")) sl_send_reply("403", "Forbidden");
        return;
    }
    if (is_method("BYE") && check_route_param(";reports")) {
        $var(fields) = '"releaseTime":' + $TV(Sn);
        route(REPORT);
    }
    t_relay();
}

# The router lists its Contacts best first. A new value of an AVP goes on top, so they are stacked from the last.
onreply_route[FROM_ROUTER] {
    if ($rs != "302") return;
    $var(index) = $hdrc(Contact) - 1;
    while ($var(index) >= 0) {
        $avp(contacts) = $(hdr(Contact)[$var(index)]{nameaddr.uri});
        $var(index) = $var(index) - 1;
    }
    $avp(reroute_on) = "";
    if (is_present_hf("X-ARM-Reroute-On")) $avp(reroute_on) = $hdr(X-ARM-Reroute-On);
}

failure_route[ROUTER_ANSWERED] {
    if (t_is_canceled()) return;
    if ($avp(contacts) != $null) route(NEXT_CONTACT);
    # Where one of these codes comes from a rule that discards the call, or from a limit, a Warning says so.
    else if (t_branch_timeout() || (t_check_status("500|503") && !($T_rpl($hdr(Warning)) =~ "discards|A limit"))) {
        if (!route(ASK_ROUTER)) t_reply("503", "No Router Can Be Reached");
    }
}

failure_route[ATTEMPT_FAILED] {
    $var(status) = $T_reply_code;
    route(REPORT_ATTEMPT);
    $var(wanted) = "" + $var(status);
    if (!t_is_canceled() && $avp(contacts) != $null && $avp(reroute_on) =~ $var(wanted)) route(NEXT_CONTACT);
}

# A Contact that cannot be sent to counts as an attempt that got 503.
route[NEXT_CONTACT] {
    while ($avp(contacts) != $null) {
        $avp(attempt) = $avp(attempt) + 1;
        $avp(setup) = $TV(Sn);
        $avp(headers) = $(avp(contacts){s.select,1,?});
        $ru = $(avp(contacts){s.select,0,?});
        $avp(contacts) = $null;
        $du = $null;
        if (!($ru =~ ";x-exit=") || route(LEFT_TO_NODE)) {
            t_set_fr(120000, 4000);
            t_on_branch("OUT");
            t_on_reply("FROM_CALLEE");
            t_on_failure("ATTEMPT_FAILED");
            if (t_relay()) return;
        }
        $var(status) = 503;
        route(REPORT_ATTEMPT);
    }
    t_reply("503", "No Route Can Be Reached");
}

# The router has left the call to this node: to the trunk named by tgrp (x-exit=trunk), or to its own tables (x-exit=node).
route[LEFT_TO_NODE] {
    $var(own) = "OWN_ROUTES";
    if (check_route_exists("OWN_ROUTES") && route($var(own))) return 1;
    return -1;
}

# Where routing changes a header, the Contact carries the new one after a "?", as name=value&name=value.
branch_route[OUT] {
    remove_hf_re("^X-ARM-");
    $var(replaced_from) = 0;
    $var(index) = 0;
    while ($avp(headers) != $null && $avp(headers) != "" && $var(index) <= $(avp(headers){s.count,&})) {
        $var(pair) = $(avp(headers){s.select,$var(index),&}{s.replace,+,%2B});
        $var(name) = $(var(pair){s.select,0,=}{s.urldecode.param});
        $var(value) = $(var(pair){s.select,1,=}{s.urldecode.param});
        route(SET_HEADER);
        $var(index) = $var(index) + 1;
    }
    if ($var(replaced_from) == 1) {
        # These would name the caller as it was.
        remove_hf("Remote-Party-ID");
        if (!($avp(headers) =~ "(^|&)P-Preferred-Identity=")) remove_hf("P-Preferred-Identity");
    } else if ($dlg_var(_uac_fu) != $null) {
        # An earlier attempt replaced From. The dialog must not go on using that one.
        $var(name) = "From";
        $var(value) = $hdr(From);
        route(SET_HEADER);
    }
}

route[SET_HEADER] {
    if ($var(name) == "From") {
        $var(display) = $(var(value){tobody.display});
        if ($var(display) == $null || $var(display) == 0) $var(display) = "";
        uac_replace_from("$var(display)", "$(var(value){tobody.uri})");
        $var(replaced_from) = 1;
    } else if ($var(name) == "To") {
        uac_replace_to("$(var(value){tobody.uri})");
    } else {
        remove_hf_pv("$var(name)");
        append_hf("$var(name): $var(value)\r\n");
    }
}

onreply_route[FROM_CALLEE] {
    if (!($rs =~ "^2")) return;
    $var(status) = $rs;
    route(REPORT_ATTEMPT);
}`;

export const REPORT_ROUTES = String.raw`route[REPORT_ATTEMPT] {
    if ($avp(reports) != 1) return;
    $var(fields) = '"attempt":' + $avp(attempt) + ',"sipCode":' + $var(status) + ',"setupTime":' + $avp(setup);
    if ($(var(status){s.int}) < 300) $var(fields) = $var(fields) + ',"connectTime":' + $TV(Sn);
    else $var(fields) = $var(fields) + ',"releaseTime":' + $TV(Sn);
    route(REPORT);
}

route[REPORT] {
    # JSON escapes quotes and backslashes, but not apostrophes.
    $var(id) = $(ci{s.escape.common}{re.subst,/\\'/'/g});
    $var(report) = '[{"sessionId":"' + $var(id) + '",' + $var(fields) + '}]';
    mq_add("reports", "report", "$var(report)");
}

# While the API is away, the first report is tried again every 5 seconds, and the others wait behind it.
route[SEND_REPORTS] {
    while ($TV(sn) >= $var(retry_at) && ($var(unsent) != 0 || mq_fetch("reports"))) {
        if ($var(unsent) == 0) $var(body) = $mqv(reports);
        $var(status) = http_connect("trunkline", "/ext/calls/attempts", "application/json", "$var(body)", "$var(answer)");
        $var(unsent) = 0;
        if ($var(status) < 200 || $var(status) >= 500) {
            $var(unsent) = 1;
            $var(retry_at) = $TV(sn) + 5;
        }
    }
}`;
