<?xml version="1.0"?>
<!-- TS 34.229-1 C.2: registration with AKA and sec-agree, then the reg event. -->
<scenario name="register">
  <send retrans="2000"><![CDATA[
    REGISTER sip:[domain] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch];rport
    Max-Forwards: 70
    From: <sip:[imsi]@[domain]>;tag=[pid]
    To: <sip:[imsi]@[domain]>
    Call-ID: [call_id]
    CSeq: 1 REGISTER
    Contact: <sip:[local_ip]:[local_port]>;+sip.instance="<urn:gsma:imei:35209900-176148-0>"
    Expires: 600000
    Supported: path
    Require: sec-agree
    Proxy-Require: sec-agree
    Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;ealg=null;spi-c=1001;spi-s=1002;port-c=[local_port];port-s=[local_port]
    Authorization: Digest username="[imsi]@[domain]",realm="[domain]",uri="sip:[domain]",nonce="",response=""
    Content-Length: 0
  ]]></send>
  <recv response="401" auth="true">
    <action>
      <ereg search_in="hdr" header="Security-Server:" regexp="ipsec.*" assign_to="server"/>
      <ereg search_in="hdr" header="Security-Server:" regexp="port-s=([0-9]+)" assign_to="_,port_s"/>
    </action>
  </recv>

  <!-- From here on, everything goes to the protected server port. The keys are the first
       default subscriber's; SIPp takes OP, not OPc. -->
  <nop><action><setdest host="[address]" port="[$port_s]" protocol="udp"/></action></nop>
  <send retrans="2000"><![CDATA[
    REGISTER sip:[domain] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch];rport
    Max-Forwards: 70
    From: <sip:[imsi]@[domain]>;tag=[pid]
    To: <sip:[imsi]@[domain]>
    Call-ID: [call_id]
    CSeq: 2 REGISTER
    Contact: <sip:[local_ip]:[local_port]>;+sip.instance="<urn:gsma:imei:35209900-176148-0>"
    Expires: 600000
    Supported: path
    Require: sec-agree
    Proxy-Require: sec-agree
    Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;ealg=null;spi-c=1001;spi-s=1002;port-c=[local_port];port-s=[local_port]
    [authentication username=001010123456789@ims.mnc001.mcc001.3gppnetwork.org aka_K=\x46\x5b\x5c\xe8\xb1\x99\xb4\x9f\xaa\x5f\x0a\x2e\xe2\x38\xa6\xbc aka_OP=\xcd\xc2\x02\xd5\x12\x3e\x20\xf6\x2b\x6d\x67\x6a\xc7\x2c\xb3\x18 aka_AMF=\x80\x00]
    Security-Verify: [$server]
    P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101
    Content-Length: 0
  ]]></send>
  <recv response="200">
    <action>
      <ereg search_in="hdr" header="Service-Route:" regexp="sip:[^>]*" assign_to="service_route"/>
    </action>
  </recv>

  <!-- SIPp ignores what precedes ///, so one of its calls can hold several Call-IDs. -->
  <send retrans="2000"><![CDATA[
    SUBSCRIBE sip:[number]@[domain] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch];rport
    Max-Forwards: 70
    Route: <sip:[remote_ip]:[$port_s];lr>, <[$service_route]>
    From: <sip:[number]@[domain]>;tag=[pid]
    To: <sip:[number]@[domain]>
    Call-ID: subscribe///[call_id]
    CSeq: 1 SUBSCRIBE
    Contact: <sip:[local_ip]:[local_port]>
    Event: reg
    Expires: 600000
    Require: sec-agree
    Proxy-Require: sec-agree
    Security-Verify: [$server]
    P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101
    Content-Length: 0
  ]]></send>
  <recv response="200"/>
  <recv request="NOTIFY"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101
    Content-Length: 0
  ]]></send>
</scenario>
