message: A.2.1
title: INVITE
clause: TS 24.229 5.1.2A.1, TS 34.229-1 A.2.1
conditions:
  A1: {means: "This is an ordinary call, over the security associations of the normal registration unless A2 holds"}
  A2: {means: "The UE has registered with GIBA, so the ordinary call of A1 goes unprotected", implied-if: {registration.giba: true}}
  A3: {means: "This is a multimedia telephony (MTSI) call, which has to name that service"}
  MTSI: {means: "The call has to name the MTSI service as under A3, but only if the UE supports MTSI"}
  A4: {means: "The INVITE begins a new dialog. This is for readers, and changes no row"}
  A6: {means: "This is an emergency call without a registration, so it is anonymous and unprotected"}
  A7: {means: This is an emergency call over the security associations of an emergency registration}
  A8: {means: "The UE knows its location, so its emergency call has to carry that", implied-if: {ue.location: true, emergency: true}}
  A19: {means: This is an emergency call within an emergency registration that was made with GIBA}
  A20: {means: This is an eCall that a person has started}
  A21: {means: This is an eCall that the vehicle has started automatically}
  A28: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
  AMR-WB: {means: "The offer has to have AMR-WB, as in an emergency call over 5GS, and AMR alone will not do"}
  EVS: {means: "The offer has to have EVS, as in an eCall over 5GS, and needs no AMR"}
  RFC4119: {means: "The location has to have the usage-rules of RFC 4119, whose lack otherwise only warns"}
  BY-VALUE: {means: "The location has to be in the body, and a reference to it will not do"}
  HIDDEN:
    means: "The caller hides the number, so From need not name a registered identity"
    implied-if: [{privacy: &hiding [id, header, user], from.anonymous: true}, {privacy: *hiding, from: "sip:anonymous@anonymous.invalid"}]
  QOS-REQUIRED: {means: "The INVITE has precondition in Require, so it need not have it in Supported", implied-if: {list.Require: precondition}}
  # No message implies these two, so a step that wants a voice call fails one that is none.
  USSD: {means: "The INVITE opens a USSD session, which has no media"}
  NO-AUDIO: {means: "The INVITE opens a session without audio, such as a chat"}
rows:
  - {id: invite.service-urn, field: request-uri.mangled-sos, is: false, refused: true, derails: true, expected: "a service URN stands as it is, with no scheme before it and no domain after it", clause: RFC 5031 3}
  - include: request
  - {use: eps.ims-bearer, when: A1, unless: [A6, A7]}
  - {use: eps.emergency-bearer, if: {emergency: true}, derails: true}
  - {include: nr-access, when: A28}
  - include: access-network
  - {id: invite.from-tag, field: from.tag, present: true}
  - {id: invite.no-to-tag, field: to.tag, present: false, refused: true}
  - {id: invite.call-id, field: call-id, is-not: "${registration.call-ids}", expected: a Call-ID other than the REGISTER's}
  - {id: invite.contact, field: contact.scheme, is: sip}
  - {id: invite.supported-100rel, unless: NO-AUDIO, field: list.Supported, has: 100rel}
  - {id: invite.accept, unless: [USSD, NO-AUDIO], field: list.Accept, has: [application/sdp, application/3gpp-ims+xml]}
  - {id: invite.content-type, unless: [USSD, NO-AUDIO], if: [{body.pidf: true}, {body.msd: true}], field: list.Content-Type, is: multipart/mixed}
  - {id: invite.content-type, unless: [USSD, NO-AUDIO], if: {body.pidf: false, body.msd: false}, field: list.Content-Type, is: application/sdp}
  - {use: sdp.offer, unless: [USSD, NO-AUDIO], refused: true}
  - {use: sdp.amr, unless: [USSD, NO-AUDIO, AMR-WB, EVS], refused: true, follows: sdp.codecs}
  - {id: sdp.codecs, when: AMR-WB, if: {sdp.audio: true}, field: sdp.audio.codecs, has: AMR-WB/16000, refused: true, clause: TS 34.229-5 A.6}
  - {id: sdp.codecs, when: EVS, if: {sdp.audio: true}, field: sdp.audio.codecs, has: EVS/16000, refused: true, clause: "TS 34.229-5 10.6, A.23"}
  - {use: sdp.bandwidth, unless: [USSD, NO-AUDIO], follows: sdp.bandwidth}
  - {use: sdp.session, when: NO-AUDIO}
  - {use: sdp.session, when: USSD}
  - {include: ussd, when: USSD}
  - {id: invite.precondition-tag, unless: QOS-REQUIRED, if: {preconditions: true}, field: list.Supported, has: precondition, warn: true, follows: [invite.precondition-tag, sdp.preconditions], clause: RFC 3312 11}
  # Any other request would get a 420.
  - {id: invite.option-tags, if: {emergency: true}, field: unknown-tags, present: false, warn: true, expected: it requires no extension that a network may refuse the call for, clause: "RFC 3261 8.2.2.3, 16.3"}
  # Audio may be inactive until its bearer is up (TS 24.229 6.1.2), and preconditions then say so.
  - id: invite.two-way-audio
    if: [{emergency: true, sdp.direction: [sendrecv, sendonly, recvonly]}, {emergency: true, sdp.audio: true, preconditions: false}]
    field: sdp.direction
    is: sendrecv
    warn: {sdp.direction: inactive}
    expected: the caller and the PSAP can hear each other
    clause: RFC 3264 5.1
  # These rows formally cover emergency calls too, which need no ICSI: they only warn.
  - {id: invite.icsi, unless: [NO-AUDIO, A3, MTSI], if: {ue.mtsi: true}, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", warn: true}
  - {id: invite.icsi, unless: [NO-AUDIO, A3, MTSI], if: {ue.mtsi: true}, field: accept-contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", warn: true}
  - {id: invite.icsi, unless: [NO-AUDIO, A3, MTSI], if: {ue.mtsi: true}, field: list.P-Preferred-Service, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", warn: true}
  - {id: invite.icsi, when: A3, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.contact}
  - {id: invite.icsi, when: A3, field: accept-contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.icsi}
  - {id: invite.icsi, when: A3, field: list.P-Preferred-Service, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.icsi}
  - {id: invite.icsi, when: MTSI, if: {ue.mtsi: true}, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.contact}
  - {id: invite.icsi, when: MTSI, if: {ue.mtsi: true}, field: accept-contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.icsi}
  - {id: invite.icsi, when: MTSI, if: {ue.mtsi: true}, field: list.P-Preferred-Service, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: invite.icsi}
  - {id: invite.audio, unless: [USSD, NO-AUDIO], if: {declared.audio: true, contact.count: 1}, field: contact.features, has: audio, warn: true}
  - {id: invite.instance, unless: A6, if: {contact.params: +sip.instance}, field: contact.imei, is: true, warn: true, expected: "+sip.instance is <urn:gsma:imei:TTTTTTTT-SSSSSS-0>"}
  - {id: invite.known-service, if: {request-uri.sos: true}, field: request-uri.known-sos, is: true, warn: true, expected: a registered sub-service or none, clause: RFC 5031 4.2}
  - {id: invite.known-service, unless: [A20, A21], if: {request-uri: "urn:service:sos.ecall*"}, field: body.msd, is: true, warn: true, expected: only an eCall has the URN of one, clause: RFC 8147 6}

  # An ordinary call. Where A6 or A7 is listed too, their rows win.
  - id: invite.security-association
    when: A1
    unless: [A2, A6, A7]
    field: sa
    is: normal
    expected: it goes from port-c to port-s of the normal registration
    derails: true
    clause: TS 33.203 7.1
  - {include: sec-agree, when: A1, unless: [A2, A6, A7]}
  - {id: invite.unprotected, when: [A1, A2], unless: [A6, A7], field: protected, is: false, expected: it goes to the unprotected port, derails: true, clause: TS 33.203 T.4}
  - {id: sec-agree.no-verify, when: [A1, A2], unless: [A6, A7], field: header.Security-Verify, present: false}
  - {id: invite.route, when: [A1, A2], unless: [A6, A7], field: route, is: "${pcscf.unprotected}, ${registration.service-route}"}
  - id: invite.callee
    when: A1
    unless: [A6, A7]
    field: request-uri.dialable
    is: true
    expected: a SIP or tel URI; a number in a SIP URI has user=phone or user=dialstring, and a local one phone-context
  - {id: invite.to, when: A1, unless: [A6, A7], if: {request-uri.number: "*"}, field: to.number, is: "${request-uri.number}"}
  - {id: invite.to-callee, when: A1, unless: [A6, A7], if: {to.dialable: true}, field: to, is: "${request-uri.identity}", warn: true, follows: [invite.to, invite.callee, invite.dialled-number], clause: RFC 3261 8.1.1.1}
  - {id: invite.to-callee, when: A1, unless: [A6, A7], field: to.dialable, is: true, warn: true, follows: [invite.to, invite.callee], expected: To is written as the Request-URI has to be, clause: RFC 3261 8.1.1.1}
  - {id: invite.route, when: A1, unless: [A2, A6, A7], field: route, is: "${pcscf.protected}, ${registration.service-route}"}
  - {id: invite.route, when: A1, unless: [A6, A7], if: {registration.routed: false}, field: route, is: "${pcscf.route}"}
  - {id: invite.via-port, when: A1, unless: [A2, A6, A7], field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: invite.preferred-identity, when: [A1, HIDDEN], unless: [A6, A7], if: {p-preferred-identity: "*"}, field: p-preferred-identity, is: "${identity.registered}", clause: TS 24.607 4.5.2.1}
  - {id: invite.from, when: A1, unless: [A6, A7, HIDDEN], field: from, is: "${identity.registered}"}
  - {id: invite.preferred-identity, when: A1, unless: [A6, A7, HIDDEN], if: {p-preferred-identity: "*"}, field: p-preferred-identity, has: "${from}", follows: invite.from}
  - {id: invite.contact-port, when: A1, unless: [A2, A6, A7], if: {contact.kind: address}, field: contact.port, is: "${registration.port-s}"}
  - {id: invite.contact-gruu, when: A1, unless: [A6, A7], if: {ue.gruu: true, registration.gruu: true}, field: contact.kind, is: public-gruu}
  - {id: invite.contact-gruu, when: A1, unless: [A6, A7], if: {ue.gruu: false}, field: contact.kind, is: address}
  - {id: invite.session-timer, when: A1, unless: [A6, A7, USSD, NO-AUDIO], if: {declared.session-timer: true}, field: list.Supported, has: timer, follows: invite.supported-100rel}
  - {id: invite.early-media, when: A1, unless: [A6, A7, USSD, NO-AUDIO], if: {declared.early-media: true}, field: list.P-Early-Media, has: supported}
  - {id: invite.srvcc, when: A1, unless: [A6, A7, USSD, NO-AUDIO], if: {declared.srvcc-alerting: true}, field: contact.params, has: +g.3gpp.srvcc-alerting, follows: invite.contact}
  - {id: invite.srvcc, when: A1, unless: [A6, A7, USSD, NO-AUDIO], if: {declared.srvcc-pre-alerting: true}, field: contact.params, has: +g.3gpp.ps2cs-srvcc-orig-pre-alerting, follows: [invite.contact, invite.srvcc]}
  # Phones on WLAN are seen to give their location in every call.
  - {id: invite.no-geolocation, when: A1, unless: [A6, A7], if: {emergency: false}, field: header.Geolocation, present: false, warn: true}
  - {id: invite.no-geolocation, when: A1, unless: [A6, A7], if: {emergency: false}, field: header.Geolocation-Routing, present: false, warn: true, follows: invite.no-geolocation}

  # Within an emergency registration.
  - id: invite.security-association
    when: A7
    field: sa
    is: emergency
    expected: it goes from port-c to port-s of the emergency registration
    derails: true
    follows: register.contact-sos
    clause: TS 24.229 5.1.6.8.3, TS 33.203 7.1
  - {id: invite.newest-security-association, when: A7, if: {sa: emergency}, field: sa.state, is: current, derails: true, clause: TS 33.203 7.4.1a}
  - {include: sec-agree, when: A7}
  - {include: emergency-caller, when: A7}
  - {id: invite.route, when: A7, field: route, is: "${pcscf.protected}", follows: register.contact-sos, clause: TS 24.229 5.1.6.8.3}
  - {id: invite.via-port, when: A7, field: via.port, is: "${registration.port-s}", warn: {transport: TCP}}
  - {id: invite.contact-port, when: A7, if: {contact.kind: address}, field: contact.port, is: "${registration.port-s}"}
  - {id: invite.contact-gruu, when: A7, field: contact.kind, is: [address, public-gruu]}

  # The same under GIBA.
  - {id: invite.unprotected, when: A19, field: protected, is: false, expected: it goes to the unprotected port, derails: true, clause: TS 33.203 T.4}
  - {id: sec-agree.no-proxy-require, when: A19, field: list.Proxy-Require, lacks: sec-agree, clause: TS 33.203 T.7}
  - {id: sec-agree.no-require, when: A19, field: list.Require, lacks: sec-agree, warn: true, follows: [invite.unprotected, sec-agree.no-proxy-require], clause: TS 33.203 T.7}
  - {id: sec-agree.no-verify, when: A19, field: header.Security-Verify, present: false, follows: invite.unprotected}
  - {include: emergency-caller, when: A19}
  - {use: contact.unprotected-port, when: A19, if: {contact.kind: address}}
  # Only the UE knows its unprotected server port, and these two are the likely ones.
  - {id: invite.contact-port, when: A19, if: {contact.kind: address, protected: false}, field: contact.port, is: ["${ue-port}", "${via.port}"], warn: true, follows: contact.unprotected-port}
  - {id: invite.route, when: A19, field: route, is: "${pcscf.unprotected}", clause: TS 24.229 5.1.6.8.3}

  # Unregistered.
  - {id: invite.unprotected, when: A6, field: protected, is: false, expected: it goes to the unprotected port, derails: true, clause: TS 24.229 5.1.6.8.2}
  - {include: no-sec-agree, when: A6}
  - {id: invite.no-require, when: A6, field: header.Require, present: false, warn: true}
  - {id: invite.request-uri, when: A6, field: request-uri.sos, is: true, follows: invite.service-urn, expected: "urn:service:sos or a sub-service", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.to, when: A6, field: to, is: "${request-uri.identity}", follows: invite.service-urn, clause: TS 24.229 5.1.6.8.2}
  - {id: invite.from-anonymous, when: A6, field: from.anonymous, is: true, expected: From is "Anonymous", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.route, when: A6, field: route, is: "${pcscf.unprotected}", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.via-address, when: A6, field: via.host, is: "${ue-address}", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.via-port, when: A6, if: {transport: UDP, protected: false}, field: via.port, is: "${ue-port}", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.via-rport, when: A6, if: {transport: UDP}, field: via.params, has: rport, clause: TS 24.229 5.1.6.8.2}
  - {id: invite.contact-gruu, when: A6, field: contact.kind, is: address, expected: Contact is no GRUU, clause: TS 24.229 5.1.6.8.2}
  - {id: invite.contact-address, when: A6, if: {contact.kind: address}, field: contact.host, is: "${ue-address}", clause: TS 24.229 5.1.6.8.2}
  - {id: invite.source-port, when: A6, if: {protected: false, transport: TCP}, field: ue-port.protected, is: false, expected: it comes from an unprotected port, clause: TS 24.229 5.1.6.8.2}
  - {id: invite.contact-port, when: A6, if: {contact.kind: address, transport: UDP, protected: false}, field: contact.port, is: "${ue-port}", clause: TS 24.229 5.1.6.8.2}
  # A TCP connection may start from any port, so there Contact may follow Via instead.
  - {id: invite.contact-port, when: A6, if: {contact.kind: address, transport: TCP}, field: contact.port, is: ["${ue-port}", "${via.port}"], clause: TS 24.229 5.1.6.8.2}
  - {use: contact.unprotected-port, when: A6, if: {transport: TCP}}
  - {id: invite.instance, when: A6, field: contact.imei, is: true, expected: "+sip.instance is <urn:gsma:imei:TTTTTTTT-SSSSSS-0>", clause: TS 24.229 5.1.6.8.2}

  # Location. TS 24.229 allows one by reference, which only this table's A8 rules out.
  - {id: invite.geolocation, when: A8, field: geolocation, is: [value, reference], expected: Geolocation names a location, clause: TS 24.229 5.1.6.8}
  - {id: invite.geolocation-routing, when: A8, if: {geolocation: [value, reference]}, field: header.Geolocation-Routing, is: "yes", clause: TS 24.229 5.1.6.8}
  - {id: invite.location-by-value, when: A8, unless: [A6, BY-VALUE], field: geolocation, is-not: reference, warn: true}
  - {id: invite.location-by-value, when: [A8, BY-VALUE], field: geolocation, is-not: reference, expected: Geolocation names a part of the body}
  - {use: invite.pidf-lo, when: A8, if: {geolocation: value}}
  - {use: invite.location-form, when: A8, if: {geolocation: [value, reference]}, warn: true}
  # The table does not list usage-rules.
  - {id: invite.pidf-lo, when: [A8, RFC4119], if: {location.usage-rules: false}, field: location.usage-rules, is: true, expected: each geopriv has one usage-rules, clause: RFC 4119 2.2}
  - {id: invite.pidf-lo, when: A8, unless: RFC4119, if: {location.usage-rules: false}, field: location.usage-rules, is: true, warn: true, expected: each geopriv has one usage-rules, clause: RFC 4119 2.2}
  - {id: invite.no-geolocation, unless: A8, if: {emergency: true, geolocation: none}, field: header.Geolocation-Routing, present: false}
  - {id: invite.no-geolocation, unless: A8, if: {emergency: true}, field: header.Geolocation, present: false, clause: TS 24.229 5.1.6.8}

  # eCall.
  - {id: ecall.service, when: A20, field: request-uri, is: "urn:service:sos.ecall.manual", follows: invite.service-urn, clause: TS 24.229 5.1.6.11.2}
  - {id: ecall.service, when: A20, if: {to.sos: true}, field: to, is: "urn:service:sos.ecall.manual", clause: TS 24.229 5.1.6.11.2}
  - {id: ecall.service, when: A21, field: request-uri, is: "urn:service:sos.ecall.automatic", follows: invite.service-urn, clause: TS 24.229 5.1.6.11.2}
  - {id: ecall.service, when: A21, if: {to.sos: true}, field: to, is: "urn:service:sos.ecall.automatic", clause: TS 24.229 5.1.6.11.2}
  - {include: ecall, when: A20}
  - {include: ecall, when: A21}
  # The table does not look inside the MSD.
  - {id: ecall.msd-activation, when: A20, if: {msd.id: "*"}, field: msd.automatic, is: false, warn: true, clause: EN 15722 table 2}
  - {id: ecall.msd-activation, when: A21, if: {msd.id: "*"}, field: msd.automatic, is: true, warn: true, clause: EN 15722 table 2}

  - include: own-addresses
