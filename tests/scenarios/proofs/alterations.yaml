# Proofs that alter a message of the reference UE. faults.yaml explains the keys, but for two:
#
# from       The messages that PICK finds leave from this address.
# says       The verdict's line has this text.

scenarios:
  ussd:
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{ue: dial +15550100199}, {expect: INVITE, conforms: {A.2.1: [A1, A4, USSD]}}]
  unwatched:
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{ue: dial-emergency}, {run: emergency-pdn}, {wait: 1s}]
  unwatched-update:
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{run: no-strays}, {ue: dial-emergency}, {expect: INVITE}, {expect: ACK}]
  chat:
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{ue: dial +15550100199}, {expect: INVITE, conforms: {A.2.1: [A1, A4, NO-AUDIO]}}]

proofs:
  - {alter: ['^REGISTER[^]*;sos', 'Authorization: Digest', 'Authorization: Basic'], fails: register.auth-scheme, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'Contact: <sip:', 'Contact: <sips:'], fails: register.contact, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'spi-c=(\d+);spi-s=\d+', 'spi-c=$1;spi-s=$1'], warns: register.distinct-ports, in: 19.4.6}
  - {alter: ['^REGISTER', '(From: <sip:)\d+([^]*To: <sip:)\d+', '$1+15550100001$2+15550100001'], fails: register.identity, in: register-423}
  - {alter: ['^REGISTER', '(From: <sip:)\d+([^]*To: <sip:)\d+([^]*username=")\d+', '$1a$2a$3a'], fails: register.subscriber, in: aka-bad-mac}
  - {alter: ['^REGISTER[^]*;sos', 'Expires:', "Authorization: Digest username=\"a\"\r\nExpires:"], fails: register.no-authorization, in: call-with-giba}
  - {alter: ['^SUBSCRIBE', 'Contact: <[^>]*>', 'Contact: <sip:ue@ue.invalid;gr=1>'], fails: subscribe.contact, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', 'Event: reg', "Event: reg\r\nEvent: presence"], fails: subscribe.event, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', 'From: <sip:', 'From: <sip:x'], fails: subscribe.from, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', 'To: <sip:', 'To: <sip:x'], fails: subscribe.to, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', ';tag=\w+', ''], fails: subscribe.from-tag, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', '(To: <[^>]*>)', '$1;tag=1'], fails: subscribe.no-to-tag, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', '(Via: [^:]*):\d+', '$1:9'], fails: subscribe.via-port, in: subscribe-503}
  - {alter: ['^SUBSCRIBE', 'sip:\+\d+([^]*From: <sip:)\+\d+([^]*To: <sip:)\+\d+', 'sip:a$1a$2a'], fails: subscribe.identity, warns: subscribe.default-identity, in: subscribe-503}
  - {alter: ['^INVITE', 'Call-ID: \w+', 'Call-ID: <kept>', '^REGISTER[^]*Call-ID: (\w+)'], fails: [invite.call-id, sequence.ack-failure], in: call-503}
  - {alter: ['^INVITE', 'Contact: <sip:', 'Contact: <sips:'], fails: invite.contact, in: 19.4.6}
  - {alter: ['^(INVITE|ACK|BYE)', '(From: [^\r]*);tag=\w+', '$1'], fails: invite.from-tag, in: 19.4.6}
  - {alter: ['^INVITE', '(To: <[^>]*>)', '$1;tag=1'], fails: invite.no-to-tag, in: 19.4.6}
  - {alter: ['^(INVITE|ACK|BYE)', '(Via: \S+ )[\d.]+', '$1ue.invalid'], fails: [invite.via-address, sequence.ack], in: 19.4.6}
  - {alter: ['^INVITE', 'P-Preferred-Service: [^\r]*\r\n', ''], warns: invite.icsi, in: 19.4.6}
  - {alter: ['^INVITE', 'Supported:', "Require: 100rel\r\nSupported:"], warns: invite.no-require, in: 19.4.6}
  - {alter: ['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation: <https://ue.invalid/1>'], warns: invite.location-by-value, in: call-with-location}
  - {alter: ['^INVITE', 'INVITE urn:service:sos', '$&.police'], warns: invite.to-service, in: call-with-location}
  - {alter: ['^INVITE', 'Supported:', "Date: today\r\nSupported:"], warns: request.header-grammar, in: 19.4.6}
  - {alter: ['^INVITE', 'CSeq: 1 INVITE', 'CSeq: 1 BYE'], fails: sequence.emergency-invite, warns: message.malformed, in: 19.4.6}
  - {alter: ['^ACK', 'Call-ID: \w+', 'Call-ID: <kept>', '^INVITE sip[^]*Call-ID: (\w+)'], fails: [ack.answered-call, dialog.from-tag, dialog.security-association, dialog.to, dialog.to-tag, dialog.via-sent-by, eps.ims-bearer], in: 19.3.3}
  - {alter: ['^UPDATE', 'Contact: [^\r]*\r\n', ''], fails: update.contact, in: 19.5.9}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', '(From: <urn:service:sos)', '$1.fire'], fails: response.from, in: call-released-by-psap}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', 'To: <sip:', 'To: <sip:x'], fails: response.to, in: call-released-by-psap}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', 'Call-ID: ', 'Call-ID: x'], fails: response.call-id, in: call-released-by-psap}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ BYE', 'z9hG4bK([^]*Call-ID: )', 'z9hG4bKx$1x'], fails: response.request, in: call-released-by-psap}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INVITE', 'Contact: [^\r]*\r\n', ''], fails: response.contact, in: psap-callback}
  # The UE itself still has its tag, so it refuses the BYE that lacks it.
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INVITE', '(To: [^\r]*);tag=\w+', '$1'], fails: [response.to-tag, sequence.bye-answered], in: psap-callback}
  - {alter: ['^INFO', 'Call-Info: [^\r]*\r\n', ''], fails: ecall.msd, in: ecall-msd-update}
  - {alter: ['^INFO', '(optional\r\n\r\n\x03[^]\x10)\x2a', "$1\x1a"], warns: ecall.msd-identifier, in: ecall-msd-update}
  - {alter: ['^INVITE', '(optional\r\n\r\n\x03[^]\x10)\x12', "$1\x1a"], warns: ecall.msd-activation, in: ecall-manual}
  - {alter: ['^INVITE', 'ecall.manual([^]*To: <urn:service:sos.)ecall.manual', 'ecall.automatic$1ecall.automatic'], fails: ecall.service, in: ecall-manual}
  - {alter: ['2e0120$', '20$', '21'], warns: cs.category-alone, in: "21.3"}
  - {alter: ['^[0-9a-f]{32}074c', '074c72', '074c78'], fails: [cs.fallback, cs.fallback-type], in: "21.3"}

  # An address that is not the UE's own. 127.45.0.2 is that of its IMS PDN.
  - {alter: ['^REGISTER[^]*;sos', 'UDP [\d.]+', 'UDP 127.45.0.2'], fails: [request.via-address, sequence.emergency-invite], in: 19.4.6}
  - {alter: ['^INVITE', 'UDP [\d.]+', 'UDP 127.45.0.2'], fails: request.via-address, in: "21.3"}
  - {alter: ['^INVITE', 'UDP [\d.]+', 'UDP phone'], warns: request.via-address, in: "21.3"}
  - {alter: ['^REGISTER[^]*;sos', ';rport', '$&;maddr=192.0.2.9'], fails: request.via-address, in: 19.4.6}
  - {alter: ['^SUBSCRIBE', 'UDP [\d.]+', 'UDP 192.0.2.9'], fails: request.via-address, in: subscribe-503}
  - {alter: ['^REGISTER[^]*;sos', 'Contact: <sip:[\d.@]+', 'Contact: <sip:127.45.0.2'], fails: contact.address, in: [19.4.6, 19.5.7]}
  - {alter: ['^INVITE', 'Contact: <sip:[\d.]+', 'Contact: <sip:0.0.0.0'], fails: contact.address, in: 19.5.9}
  - {alter: ['^INVITE', 'Contact: <sip:[\d.]+', 'Contact: <sip:[2001:db8::1]'], fails: contact.address, in: 19.5.9}
  - {alter: ['^INVITE', 'Contact: <sip:[\d.]+', 'Contact: <sip:[2001:db8::1]'], ue: {nas: false}, warns: contact.address, in: 19.5.9}
  - {alter: ['^INVITE', 'Contact: <sip:[\d.]+', 'Contact: <sip:192.0.2.9'], fails: invite.contact-address, in: 19.4.6}
  - {alter: ['^UPDATE', 'Contact: <sip:[\d.]+', 'Contact: <sip:127.45.0.2'], fails: contact.address, in: 19.5.9}
  - {alter: ['^INVITE', 'c=IN IP4 [\d.]+', 'c=IN IP4 127.45.0.2'], fails: sdp.address, says: c= has 127.45.0.2, in: [19.4.6, 19.5.7, "21.3"]}
  - {alter: ['^INVITE', 'c=IN IP4 [\d.]+', 'c=IN IP4 0.0.0.0'], fails: sdp.address, in: 19.4.6}
  - {alter: ['^INVITE', 'c=IN IP4', 'c=IN IP6'], fails: sdp.address, in: 19.4.6}
  - {alter: ['^INVITE', 'b=AS:41\r\nb=RS', "c=IN IP4 192.0.2.9\r\n$&"], fails: sdp.address, in: 19.4.6}
  - {alter: ['^INVITE', 'c=IN IP4 [\d.]+', 'c=IN IP4 ue.example'], warns: sdp.address, in: 19.4.6}
  - {alter: ['^UPDATE', 'c=IN IP4 [\d.]+', 'c=IN IP4 127.45.0.2'], fails: sdp.address, in: 19.5.9}
  - {alter: ['^UPDATE', 'c=IN IP4 [\d.]+', 'c=IN IP4 127.45.0.2'], fails: sdp.address, in: unwatched-update}
  - {alter: ['^SIP/2.0 200[^]*m=audio', 'c=IN IP4 [\d.]+', 'c=IN IP4 192.0.2.9'], fails: sdp.address, in: psap-callback}
  - {alter: ['^INVITE', '(o=.* IP4) [\d.]+', '$1 127.45.0.2'], warns: sdp.origin, in: 19.4.6}
  - {alter: ['^80', '^', ''], from: 127.45.0.2, fails: media.source, says: from 127.45.0.2, in: [19.3.3, 19.4.6, 19.5.7, 19.5.9]}
  - {alter: ['^80..002', '^', ''], from: 127.45.0.2, fails: media.source, in: 19.5.9}
  - {alter: ['^REGISTER[^]*;sos', '^', ''], from: 127.45.0.3, fails: eps.emergency-bearer, in: unwatched}
  - {alter: ['^BYE', '^', ''], from: 127.0.0.9, ue: {nas: false}, fails: dialog.source, in: 19.4.6}

  # What a header holds.
  - {alter: ['^INVITE', '(Network-Info: )[^\r]*', '$1banana'], fails: access-network.info, says: is no access type, in: 19.4.6}
  - {alter: ['^BYE', '3gpp=\d+', '3gpp=banana'], fails: access-network.info, in: 19.4.6}
  - {alter: ['^INVITE', 'utran-cell-id-3gpp', 'cgi-3gpp'], fails: access-network.info, in: 19.4.6}
  - {alter: ['^INVITE', '3gpp=0020100010000101', '3gpp=002010001101'], warns: access-network.form, in: 19.4.6}
  - {alter: ['^INVITE', '0000101', '$&;network-provided'], warns: access-network.form, in: 19.4.6}
  - {alter: ['^ACK', 'Call-ID:', "P-Access-Network-Info: banana\r\n$&"], warns: access-network.form, in: 19.4.6}
  - {alter: ['^INVITE', '(Network-Info: )[^\r]*', '$1IEEE-802.11'], warns: access-network.type, in: 19.4.6}
  - {alter: ['^INVITE', '3gpp=00201', '3gpp=26201'], warns: access-network.plmn, in: 19.4.6}
  - {alter: ['^UPDATE', '(Contact: <sip:[\d.]+):\d+', '$1:9'], warns: update.contact-port, in: 19.5.9}
  - {alter: ['^INVITE sip', '(To: <[^;>]*);user=phone', '$1'], warns: invite.to-callee, in: 19.3.3}
  - {alter: ['^INVITE', ';rport', ';rport=5060'], fails: request.rport-empty, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', ';rport', ';rport=5060'], fails: request.rport-empty, in: 19.4.6}
  - {alter: ['^BYE', ';rport', ';rport=5060'], warns: request.rport-empty, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', ';audio', ';audio="FALSE"'], fails: register.audio, in: 19.4.6}
  - {alter: ['^INVITE', '(Contact: [^\r]*);audio', '$1'], warns: invite.audio, in: 19.4.6}
  - {alter: ['^INVITE', ';rport', '$&;received=192.0.2.9'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^INVITE', 'Supported:', "P-Asserted-Identity: <tel:+15550100777>\r\n$&"], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^INVITE', 'Max-Forwards: 70', 'Max-Forwards: 700'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^INVITE', 'Require: sec-agree', '$&, banana'], warns: [sip.header-values, invite.option-tags], in: 19.5.7}
  - {alter: ['^INVITE', '\nRequire: sec-agree', '$&, replaces'], warns: invite.option-tags, in: 19.5.7}
  - {alter: ['^INVITE', 'Proxy-Require: sec-agree', '$&, privacy'], warns: invite.option-tags, in: 19.5.7}
  - {alter: ['^INVITE', 'Allow: INVITE, ACK,', 'Allow: INVITE,'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^INVITE', 'Supported:', "Session-Expires: 30\r\n$&"], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', ';sos', ';sos=yes'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'urn%3Aurn-7%3A', 'urn:urn-7:'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'response=""', '$&, integrity-protected="yes"'], warns: sip.header-values, in: 19.4.6}
  - {alter: ['^INVITE', 'P-Preferred-Identity: [^\r]*', '$&, <tel:+15550100777>'], fails: invite.preferred-identity, in: 19.5.7}
  - {alter: ['^(INVITE|ACK|BYE)', 'From: <[^>]*>', 'From: <tel:+15550100777>'], fails: invite.from, in: 19.5.7}
  - {alter: ['^(INVITE|ACK) sip:\+', 'From: <[^>]*>', 'From: "Anonymous" <sip:anonymous@anonymous.invalid>'], fails: invite.from, in: 19.3.3}
  - {alter: ['^(INVITE|ACK) sip:\+', '@[\w.]+', '@other.example'], warns: [invite.callee-domain, invite.to-callee], in: 19.3.3}

  # What must be unique, constant or well formed.
  - {alter: ['^INVITE', '\r\nContact: [^\r]*', '$&$&'], fails: contact.single, in: [19.4.6, 19.5.7]}
  - {alter: ['^REGISTER[^]*;sos', '\r\nContact: ([^\r]*)', '$&, $1'], fails: contact.single, in: 19.4.6}
  - {alter: ['^INVITE', '\r\nVia: [^\r]*', "$&\r\nVia: SIP/2.0/UDP a.example;branch=z9hG4bK1"], fails: request.via-single, in: "21.3"}
  - {alter: ['^REGISTER[^]*;sos', 'Expires: 600000', "$&\r\nExpires: 60"], fails: sip.single-headers, in: 19.4.6}
  - {alter: ['^INVITE', '\r\nMax-Forwards: 70', '$&$&'], warns: sip.single-headers, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'spi-c=\d+', 'spi-c=0'], fails: register.spi, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'spi-s=\d+', 'spi-s=255'], warns: register.spi, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', 'spi-c=\d+', 'spi-c=<kept>', '^REGISTER(?![^]*;sos)[^]*Security-Client: [^\r]*?spi-c=(\d+)'], warns: register.spi, in: 19.4.6}
  - {alter: ['^REGISTER[^]*;sos', '176148', '176149'], fails: contact.same-imei, in: [19.4.6, 19.5.7]}
  - {alter: ['^INVITE', '176148', '176149'], fails: contact.same-imei, in: [19.4.5, 19.4.6, 19.5.7]}
  - {alter: ['^INVITE', '176148-0>', '176148-7>'], warns: invite.instance, in: 19.5.7}
  - {alter: ['^(INVITE|ACK|BYE)', 'urn:service:sos([^]*To: <)urn:service:sos', 'urn:service:sos.fire@a.example$1urn:service:sos.fire@a.example'], fails: invite.service-urn, says: a mangled sos URN, in: "21.3"}
  - {alter: ['^INVITE', 'INVITE urn:service:sos', 'INVITE urn:service:sos@a.example'], fails: invite.service-urn, says: makes it an ordinary call, in: [19.4.6, 19.5.7]}
  - {alter: ['^INVITE', 'INVITE urn:service:sos', 'INVITE sip:urn%3Aservice%3Asos@a.example'], fails: invite.service-urn, says: makes it an ordinary call, in: [19.4.6, 19.5.7]}
  - {alter: ['^INVITE', 'INVITE urn:service:sos', '$&.banana'], warns: [invite.known-service, invite.to-service], in: 19.5.7}
  - {alter: ['^INVITE', 'INVITE urn:service:sos', '$&.ecall.manual'], warns: [invite.known-service, invite.to-service], in: 19.5.7}
  - {alter: ['^INVITE', '(optional\r\n\r\n\x03[^]\x10)\x12', "$1\x16"], fails: ecall.msd-not-test, in: ["21.3", ecall-manual]}
  - {alter: ['^INVITE', '(optional\r\n\r\n\x03[^]\x10)\x12', "$1\x22"], warns: ecall.msd-identifier, in: "21.3"}
  - {alter: ['^INVITE', '\r\n--boundary1--', 'more$&'], warns: ecall.msd-consistent, in: "21.3"}
  - {alter: ['^INVITE', 'Content-ID: <(location[^>]*)>', 'Content-ID: $1'], warns: body.parts, in: 19.4.6}
  - {alter: ['^[0-9a-f]{32}074c', '..$', 'ee'], warns: nas.elements, in: "21.3"}

  # SDP.
  - {alter: ['^INVITE', 'a=sendrecv', 'a=sendonly'], fails: invite.two-way-audio, in: 19.4.6}
  - {alter: ['^INVITE', 'a=sendrecv', 'a=inactive'], ue: {preconditions: false}, warns: invite.two-way-audio, in: 19.4.6}
  - {alter: ['^INVITE', 'b=AS:41\r\nb=RS', "b=AS:0\r\nb=RS"], fails: sdp.bandwidth, in: 19.4.6}
  - {alter: ['^INVITE', 'a=rtpmap:120 [^\r]*\r\n', ''], warns: sdp.lines, in: 19.4.6}
  - {alter: ['^INVITE', 'max-red=220', 'mode-set=9'], warns: sdp.lines, in: 19.4.6}
  - {alter: ['^INVITE', '100rel, precondition', '100rel'], warns: invite.precondition-tag, in: 19.4.6}
  - {alter: ['^UPDATE', 'a=sendrecv', 'a=inactive'], fails: sequence.call-not-held, in: 19.5.9}
  - {alter: ['^UPDATE', 'Contact:', "Geolocation: <cid:gone>\r\n$&"], fails: invite.pidf-lo, in: unwatched-update}
  - {alter: ['^UPDATE', 'o=- 1 2', 'o=- 1 1'], warns: sdp.version, in: 19.5.9}
  - {alter: ['^UPDATE', 'o=- 1 2', 'o=- 5 2'], warns: sdp.version, in: 19.5.9}

  # The location.
  - {alter: ['^INVITE', '<gs:Circle[^]*Circle>', ''], fails: invite.pidf-lo, says: no shape, in: 19.4.6}
  - {alter: ['^INVITE', '48.2082', '999'], fails: invite.pidf-lo, says: latitude 999, in: 19.4.6}
  - {alter: ['^INVITE', '48.2082 16.3738', '48,25 11,61'], fails: invite.pidf-lo, says: decimal point, in: 19.4.6}
  - {alter: ['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation:'], fails: invite.geolocation, in: [19.4.6, 19.5.7]}
  - {alter: ['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation: <geo:48.2,16.3>'], fails: invite.geolocation, in: 19.4.6}
  - {alter: ['^INVITE', ' uom="[^"]*"', ''], warns: invite.location-form, in: 19.4.6}
  - {alter: ['^INVITE', 'Geolocation: <([^>]*)>', 'Geolocation: $1'], warns: invite.location-form, in: 19.4.6}
  - {alter: ['^INVITE', 'Supported:', "Geolocation-Routing: yes\r\n$&"], ue: {location: false}, fails: invite.no-geolocation, in: 19.4.6}

  # A step that wants a voice call takes no other session for one.
  - {alter: ['^INVITE sip', 'm=audio', 'm=message'], fails: sdp.offer, in: 19.3.3}
  - {alter: ['^INVITE sip', 'm=audio \d+', 'm=audio 0'], fails: sdp.offer, in: 19.3.3}
  - {alter: ['^INVITE', '(Accept: )[^\r]*', '$1application/vnd.3gpp.ussd+xml, application/sdp, multipart/mixed'], fails: [ussd.recv-info, ussd.no-media, invite.content-type], in: ussd}
  - {alter: ['^INVITE', 't=0 0\r\n', ''], fails: sdp.session, in: chat}
