<?xml version="1.0" encoding="UTF-8" ?>
<!-- Gives each call the status that the test puts in place of STATUS, and waits for the hang-up of one that it answers. -->
<scenario name="trunk">
  <recv request="INVITE" />
  <send><![CDATA[
    SIP/2.0 STATUS As asked
    [last_Via:]
    [last_Record-Route:]
    [last_From:]
    [last_To:];tag=[pid]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:trunk@[local_ip]:[local_port]>
    Content-Length: 0
  ]]></send>
  <recv request="ACK" />
  <recv request="BYE" />
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0
  ]]></send>
</scenario>
