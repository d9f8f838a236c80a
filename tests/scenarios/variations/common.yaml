# What a UE may do otherwise than the reference UE. variations_test.cpp requires a PASS for each.
#
# alter      A list of [PICK, FIND, PUT] as in proofs/faults.yaml, where every FIND becomes PUT.
# warns      Every check that then warns.

spelling:
  - {is: compact header names, in: [19.3.3, 19.4.6], alter: [[SIP/2.0, '\r\nVia:', "\r\nv:"], [SIP/2.0, '\r\nFrom:', "\r\nf:"], [SIP/2.0, '\r\nTo:', "\r\nt:"], [SIP/2.0, '\r\nCall-ID:', "\r\ni:"], [SIP/2.0, '\r\nContact:', "\r\nm:"], [SIP/2.0, '\r\nSupported:', "\r\nk:"], [SIP/2.0, '\r\nAccept-Contact:', "\r\na:"], [SIP/2.0, '\r\nContent-Length:', "\r\nl:"]]}
  - {is: header names in another case, in: 19.3.3, alter: [[SIP/2.0, 'P-Access-Network-Info:', 'p-access-network-info:'], [SIP/2.0, 'Geolocation', 'GEOLOCATION'], [SIP/2.0, 'Max-Forwards', 'max-forwards']]}
  - {is: blanks around the colon, in: 19.3.3, alter: [[SIP/2.0, '\r\n(Contact|Max-Forwards|Expires): ', "\r\n$1 :\t "]]}
  - {is: a folded header, in: 19.3.3, alter: [[SIP/2.0, ';(\+sip.instance|utran-cell)', "\r\n ;$1"]]}
  - {is: blanks around the separators of parameters, in: 19.3.3, alter: [[SIP/2.0, ';(branch|utran-cell-id-3gpp|\+g.3gpp.icsi-ref)=', ' ; $1 = ']]}
  - {is: blanks in Via's protocol, in: 19.4.6, alter: [['^[A-Z]+ ', 'SIP/2.0/UDP', 'SIP / 2.0 / UDP']]}
  - {is: a padded Content-Length, in: 19.4.6, alter: [[SIP/2.0, '\r\nContent-Length: ', "\r\nContent-Length:     "]]}
  - {is: no Content-Length over UDP, in: 19.4.6, alter: [[SIP/2.0, '\r\nContent-Length: \d+', '']]}
  - {is: a list over several lines, in: 19.3.3, alter: [['^INVITE', ', (application/3gpp)', "\r\nAccept: $1"], ['^INVITE', ', ACK,', "\r\nAllow: ACK,"]]}
  - {is: leading zeros, in: 19.4.6, alter: [[SIP/2.0, 'Max-Forwards: 70', 'Max-Forwards: 0070']]}
  - {is: headers that annex A does not list, in: 19.3.3, alter: [['^[A-Z]+ ', '\r\nCall-ID:', "\r\nUser-Agent: Phone/1.0 (a; b, c)\r\nX-Note: a;a\r\nX-Note: b\r\nSession-ID: 0123456789abcdef0123456789abcdef\r\nCall-ID:"]]}
  - {is: a display name with separators in it, in: 19.3.3, alter: [['^(REGISTER|SUBSCRIBE)', '\r\n(From|Contact): <', "\r\n$1: \"Doe, J; <x>\" <"]]}
  - {is: To without brackets, in: 19.4.6, alter: [['^INVITE', 'To: <(urn:service:sos)>', 'To: $1']]}

registration:
  - {is: an FQDN in Contact, in: [19.3.3, 19.5.7], alter: [[SIP/2.0, 'Contact: <sip:(\w+@)?127[\d.]+:', 'Contact: <sip:ue-1.phones.example:']]}
  - {is: an FQDN in Via, in: "21.3", alter: [['^INVITE', 'UDP 127[\d.]+', 'UDP ue-1.phones.example']]}
  - {is: a UUID as Contact's user, in: 19.3.3, alter: [[SIP/2.0, 'Contact: <sip:(\w+@)?127', 'Contact: <sip:0a6f01b7-8b2d-4fbd-81c7-000000000001@127']]}
  - {is: a transport in Contact, in: 19.3.3, alter: [[SIP/2.0, '(Contact: <sip:(?:\w+@)?127[\d.:]+)', '$1;transport=udp']]}
  - {is: no port in the first Contact, in: 19.3.3, alter: [['^REGISTER[^]*response=""', '(Contact: <sip:[^:]+):\d+', '$1']]}
  - {is: the expiry in Contact alone, in: 19.3.3, alter: [['^REGISTER', '\r\nExpires: 600000', ''], ['^REGISTER', '(Contact: [^\r]*)', '$1;expires=600000']]}
  - {is: the expiry in both places, in: 19.3.3, alter: [['^REGISTER', '(Contact: [^\r]*)', '$1;expires=600000']]}
  - {is: further feature tags, in: 19.3.3, alter: [['^REGISTER', '(Contact: [^\r]*)', '$1;text;q=1.0;reg-id=1;+g.3gpp.accesstype="cellular2"']]}
  - {is: a feature tag that says TRUE, in: 19.3.3, alter: [[SIP/2.0, ';audio', ';audio="TRUE"']]}
  - {is: several ICSIs, in: 19.3.3, alter: [[SIP/2.0, 'icsi-ref="', 'icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.oma.cpm.msg,']]}
  - {is: escapes in lower case, in: 19.3.3, alter: [[SIP/2.0, '%3A', '%3a']]}
  - {is: sos in capitals, in: 19.4.6, alter: [['^REGISTER', ';sos', ';SOS']]}
  - {is: keep in Via, in: 19.4.6, alter: [['^[A-Z]+ ', ';rport', ';rport;keep']]}
  - {is: rport on the protected ports, in: 19.3.3, alter: [['^[A-Z]+ [^]*Security-Verify', '(branch=\w+)', '$1;rport']]}
  - {is: no prot and no mod, in: 19.3.3, alter: [[SIP/2.0, ';prot=esp;mod=trans', '']]}
  - {is: a mechanism on each line, in: 19.3.3, alter: [['^REGISTER', 'Security-Client: ([^\r,]*)hmac-sha-1-96([^\r,]*)', "Security-Client: $1hmac-md5-96$2\r\n$&"]]}
  - {is: a mechanism for the media too, in: 19.3.3, alter: [['^REGISTER', '(Security-Client: [^\r]*)', '$1, sdes-srtp;mediasec']]}
  - {is: an algorithm in the first Authorization, in: 19.3.3, alter: [['^REGISTER', 'response=""', 'response="", algorithm=AKAv1-MD5']]}
  - {is: no cell in the first REGISTER, in: 19.3.3, alter: [['^REGISTER[^]*response=""', '\r\nP-Access-Network-Info: [^\r]*', '']]}
  - {is: further option tags, in: 19.3.3, alter: [['^(REGISTER|INVITE)', '\r\nSupported: ', "\r\nSupported: sec-agree, eventlist, x-own, "]]}
  - {is: a SUBSCRIBE without Accept, in: 19.3.3, alter: [['^SUBSCRIBE', '\r\nAccept: [^\r]*', '']]}
  - {is: a Contact in the answer to NOTIFY, in: 19.5.9, alter: [['^SIP/2.0 200', '\r\nCall-ID:', "\r\nContact: <sip:ue.phones.example>\r\nServer: Phone\r\nCall-ID:"]]}
  - {is: two contacts in the normal registration, in: 19.3.3, alter: [['^REGISTER(?![^]*;sos)', '(Contact: <sip:)[^@>]*@(127[^>]*>)([^\r]*)', '$&, <sip:chat@$2']], warns: contact.single}

access:
  - {is: TDD, in: 19.3.3, alter: [[SIP/2.0, 'E-UTRAN-FDD', 'E-UTRAN-TDD']]}
  - {is: the class for the type, in: 19.3.3, alter: [[SIP/2.0, 'E-UTRAN-FDD', 'E-UTRAN']]}
  - {is: a cell in quotes and in hex of both cases, in: 19.3.3, alter: [[SIP/2.0, '3gpp=0010100010000101', '3gpp="00101aBcD0fFe19B"']]}
  - {is: an MNC of three digits, in: 19.3.3, config: {epc: {plmn: "310260"}}}
  - {is: another cell during the call, in: 19.4.6, alter: [['^BYE', '0000101', '0000202']]}
  - {is: NR, in: 19.3.3, ue: {nas: false}, alter: [[SIP/2.0, '3GPP-E-UTRAN-FDD;[^\r]*', '3GPP-NR-TDD;utran-cell-id-3gpp=00101000001000000101']]}
  - {is: UTRAN, in: 19.3.3, ue: {nas: false}, alter: [[SIP/2.0, '3GPP-E-UTRAN-FDD', '3GPP-UTRAN-FDD']]}
  - {is: WLAN, in: 19.3.3, ue: {nas: false}, alter: [[SIP/2.0, '3GPP-E-UTRAN-FDD;[^\r]*', 'IEEE-802.11n;i-wlan-node-id=020000000001']]}

calls:
  - {is: a sub-service, in: [19.4.6, 19.5.9], alter: [['^INVITE', 'urn:service:sos', '$&.police']]}
  - {is: a service of one country, in: 19.4.6, alter: [['^INVITE', 'urn:service:sos', '$&.country-specific.at.140']]}
  - {is: the URN in capitals, in: 19.4.6, alter: [['^INVITE', 'urn:service:sos', 'URN:Service:SOS']]}
  - {is: anonymous without quotes, in: 19.4.6, alter: [[SIP/2.0, '"Anonymous"', 'anonymous']]}
  - {is: the equipment as the preferred identity, in: 19.4.6, alter: [['^INVITE', '\r\nSupported:', "\r\nP-Preferred-Identity: <sip:35209900-176148-0@ue.invalid>\r\nSupported:"]]}
  - {is: a SIP and a tel identity, in: 19.5.9, alter: [['^INVITE', '(P-Preferred-Identity: <sip:(\+\d+)@[^>]*>)', '$1, <tel:$2>']]}
  - {is: a tel URI in an emergency From, in: 19.5.7, alter: [['^(INVITE|ACK|BYE)', 'From: <sip:(\+\d+)@[^>]*>', 'From: <tel:$1>']], warns: invite.from}
  - {is: a hidden number, in: 19.3.3, alter: [['^(INVITE|ACK) (sip|tel):\+', 'From: <[^>]*>', 'From: "Anonymous" <sip:anonymous@anonymous.invalid>'], ['^INVITE (sip|tel)', '\r\nSupported:', "\r\nPrivacy: id\r\nSupported:"]]}
  - {is: privacy with a named From, in: 19.3.3, alter: [['^INVITE', '\r\nSupported:', "\r\nPrivacy: id\r\nSupported:"]]}
  - {is: session timers, in: 19.3.3, alter: [['^INVITE', '\r\nSupported: ', "\r\nMin-SE: 90\r\nSession-Expires: 1800;refresher=uac\r\nP-Early-Media: supported\r\nSupported: timer, "]]}
  - {is: no Allow, in: 19.3.3, alter: [['^INVITE', '\r\nAllow: [^\r]*', '']]}
  - {is: Accept-Contact that requires its tag, in: 19.3.3, alter: [['^INVITE', '(Accept-Contact: [^\r]*)', '$1;require;explicit']]}
  - {is: a reason in the BYE, in: 19.4.6, alter: [['^BYE', '\r\nCall-ID:', "\r\nReason: RELEASE_CAUSE;cause=1;text=\"User ends call\"\r\nCall-ID:"]]}

sdp:
  - {is: c= in the medium alone, in: 19.5.9, alter: [['m=audio', '(c=IN[^\r]*\r\n)([^]*m=audio[^\r]*\r\n)', '$2$1']]}
  - {is: c= at both levels, in: 19.4.6, alter: [['m=audio', '(c=IN[^\r]*\r\n)([^]*m=audio[^\r]*\r\n)', '$1$2$1']]}
  - {is: a name in o=, in: 19.5.9, alter: [['m=audio', 'o=- 1 (\d) IN IP4 \S+', 'o=ue 3900000000 390000000$1 IN IP4 ue.phones.example']]}
  - {is: a hidden address in o=, in: 19.4.6, alter: [['m=audio', '(o=- 1 1 IN IP4) \S+', '$1 0.0.0.0']], warns: sdp.origin}
  - {is: a blank session name, in: 19.4.6, alter: [['m=audio', '\r\ns=-', "\r\ns= "]]}
  - {is: bare line feeds, in: 19.4.6, alter: [['m=audio', '\r\n([oscbtma]=)', "\n$1"]]}
  - {is: AMR alone and no channel count, in: 19.4.6, alter: [['m=audio', 'AVP 113 115 120 121', 'AVP 115'], ['m=audio', 'a=\w+:1(13|2\d) [^\r]*\r\n', ''], ['m=audio', '8000/1', '8000']]}
  - {is: EVS and G.711 too, in: 19.4.6, alter: [['m=audio', 'AVP 113', 'AVP 113 110 0 8'], ['m=audio', 'a=ptime', "a=rtpmap:110 EVS/16000\r\na=fmtp:110 br=5.9-24.4;bw=nb-swb\r\na=fmtp:120 0-15\r\na=ptime"]]}
  - {is: octet-aligned AMR with a set of modes, in: 19.4.6, alter: [['m=audio', 'mode-change-capability=2;', 'octet-align=1; mode-set=0,2,4,7; mode-change-capability=2; ']]}
  - {is: codec names in lower case, in: 19.4.6, alter: [['m=audio', 'AMR', 'amr']]}
  - {is: no direction and no ptime, in: 19.4.6, alter: [['m=audio', 'a=(sendrecv|ptime:20|maxptime:240)\r\n', '']]}
  - {is: inactive until the bearer is up, in: 19.5.9, alter: [['^INVITE', 'a=sendrecv', 'a=inactive']]}
  - {is: RTCP turned off and further attributes, in: 19.4.6, alter: [['m=audio', 'b=RS:600\r\nb=RR:2000', "b=RS:0\r\nb=RR:0\r\na=tcap:1 RTP/AVPF\r\na=pcfg:1 t=1\r\na=rtcp-rsize"]]}
  - {is: real-time text and a video that is off, in: 19.4.6, ue: {location: false}, alter: [['^INVITE', 'remote sendrecv\r\n', "$&m=text 49000 RTP/AVP 111\r\nb=AS:4\r\na=rtpmap:111 t140/1000\r\nm=video 0 RTP/AVP 99\r\n"]]}

bodies:
  - {is: a boundary in quotes, in: 19.4.6, alter: [['^INVITE', 'boundary=boundary1', 'boundary="boundary1"']]}
  - {is: the location before the SDP, in: 19.4.6, alter: [['^INVITE', '(--boundary1\r\n[^]*)(--boundary1\r\n[^]*)(--boundary1--)', '$2$1$3']]}
  - {is: a preamble before the first part, in: 19.4.6, alter: [['^INVITE', '\r\n\r\n--boundary1\r\nContent-Type: application/sdp', "\r\n\r\nParts follow.\r\n--boundary1\r\nContent-Disposition: session\r\nContent-Type: application/sdp"]]}
  - {is: an escaped cid, in: 19.4.6, alter: [['^INVITE', 'cid:location@', 'cid:location%40']]}
  - {is: a reference before the value, in: 19.5.9, alter: [['^INVITE', '\r\nGeolocation:', "\r\nGeolocation: <https://lis.example/1>\r\nGeolocation:"]]}
  - {is: a reference alone without a registration, in: 19.4.6, alter: [['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation: <sips:a1@lis.example>']]}
  - {is: a point with its height, in: 19.4.6, alter: [['^INVITE', '<gs:Circle[^]*Circle>', '<gml:Point srsName="urn:ogc:def:crs:EPSG::4979"><gml:pos>-33.86 151.2 12</gml:pos></gml:Point>']]}
  - {is: a civic address, in: 19.4.6, alter: [['^INVITE', '<gs:Circle[^]*Circle>', '<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"><country>AT</country><A1>Wien</A1></civicAddress>']]}
  - {is: the coordinates of RFC 4119, in: 19.4.6, alter: [['^INVITE', '<gs:Circle[^]*Circle>', '<gml:location><gml:Point srsName="epsg:4326"><gml:coordinates>48:12:30N 16:22:20E</gml:coordinates></gml:Point></gml:location>']]}
  - {is: a confidence and a method, in: 19.4.6, alter: [['^INVITE', '</gs:Circle>', '$&<confidence xmlns="urn:ietf:params:xml:ns:geopriv:conf">95</confidence>'], ['^INVITE', '</gp:geopriv>', '<gp:method>GPS</gp:method>$&']]}
  - {is: a second location-info, in: [19.4.6, call-with-location], alter: [['^INVITE', '<gp:location-info>[^]*</gp:location-info>', '$&$&']]}
  - {is: a tuple for the device, in: 19.4.6, alter: [['^INVITE', '<dm:device id="ue">([^]*)<dm:deviceID>[^]*</dm:device>', '<tuple id="t"><status>$1</status></tuple>']]}
  - {is: other prefixes, in: 19.4.6, alter: [['^INVITE', '(<|</|xmlns:)gs\b', '$1shape']]}
  - {is: no usage-rules, in: 19.4.6, alter: [['^INVITE', '<gp:usage-rules ?/>', '']], warns: invite.pidf-lo}
  - {is: the MSD's type in another case, in: "21.3", alter: [['^INVITE', 'application/EmergencyCallData', 'application/emergencycalldata']]}
  - {is: an MSD that says it is binary, in: "21.3", alter: [['^INVITE', 'Content-Disposition: by-reference;', "Content-Transfer-Encoding: binary\r\nContent-Disposition: By-Reference; "]]}

nas:
  - {is: an attach for EPS alone, in: 19.4.6, alter: [['^[0-9a-f]{32}0741', '^(.{32}0741)72', '$0171']]}
  - {is: an unknown optional element, in: "21.3", alter: [['^[0-9a-f]{32}(0741|074c)', '$', 'f1']]}
  - {is: a TMSI in the CS domain, in: "21.3", alter: [['^[0-9a-f]{32}0524', '08.{16}$', '05f401020304']]}
  - {is: no bearer capability, in: "21.3", alter: [['2e0120$', '0401a0', '']]}
