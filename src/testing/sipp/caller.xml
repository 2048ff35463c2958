<?xml version="1.0" encoding="UTF-8" ?>
<!-- Calls through a proxy. It hangs up if it is answered, and takes a 403 or a 486 as an end too. -->
<scenario name="caller">
  <send retrans="500"><![CDATA[
    INVITE [called] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]-[call_number]
    From: [from];tag=[pid]
    To: <[called]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:200@[local_ip]:[local_port]>
    Max-Forwards: 70
    X-ARM-Peer-Connection: Phones
    [extra]
    Content-Length: 0
  ]]></send>
  <recv response="100" optional="true" />
  <recv response="403" optional="true" next="busy" />
  <recv response="486" optional="true" next="busy" />
  <recv response="200" rrs="true" />
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    From: [from];tag=[pid]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <pause />
  <send retrans="500"><![CDATA[
    BYE [next_url] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    [routes]
    From: [from];tag=[pid]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 2 BYE
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <recv response="200" next="end" />
  <label id="busy" />
  <send><![CDATA[
    ACK [called] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=z9hG4bK[pid]-[call_number]
    From: [from];tag=[pid]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Max-Forwards: 70
    Content-Length: 0
  ]]></send>
  <label id="end" />
  <nop />
</scenario>
