message: A.1.1
title: REGISTER
clause: TS 24.229 5.1.1.2, TS 34.229-1 A.1.1
conditions:
  A1: {means: "This is an initial REGISTER with IMS security, which is sent unprotected"}
  A2: {means: "This is a later REGISTER, such as the answer to a challenge, which is sent over the security associations"}
  A3: {means: "The UE registers with GIBA, so there is no challenge and there are no security associations"}
  A4: {means: The UE supports multimedia telephony (MTSI), implied-if: {ue.mtsi: true}}
  A5: {means: The UE supports GRUU, implied-if: {ue.gruu: true}}
  A7: {means: "This is an emergency registration. List it beside A1, A2 or A3", implies: {emergency: true}}
  DETACHED: {means: "A detach may have ended the normal registration, so the temporary identity will do. List it beside A7"}
  A17: {means: The REGISTER refreshes or ends a registration. List it beside A2}
  A32: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell. List it beside A2"}
  END: {means: "The REGISTER ends the registration, as in C.30. List it beside A2 or A3"}
  LONGER: {means: "The network has answered 423, so the UE has to ask for a longer expiry", implied-if: {registration.min-expires: "*", deregisters: false}}
  REPORT: {means: The REGISTER tells the network that its challenge was bad. List it beside A1}
  MAC: {means: The bad challenge had a wrong MAC. List it beside REPORT}
  REFRESHED: {means: "The ISIM has been refreshed, so the UE uses its new domain and identities"}
rows:
  - include: request
  - {use: eps.ims-bearer, unless: A7}
  - {use: eps.emergency-bearer, when: A7}
  - {id: register.subscriber, field: subscriber, present: true, refused: true, expected: To or the username belongs to a configured subscriber}
  - {id: register.request-uri, unless: REFRESHED, field: request-uri.identity, is: "sip:${home-domain}"}
  - {id: register.no-route, field: route, present: false}
  - {id: register.from, field: from, is: "${to}", expected: "From names ${to}, as To does"}
  - {id: register.from-tag, field: from.tag, present: true}
  - {id: register.no-to-tag, field: to.tag, present: false}
  - {id: register.identity, unless: [A2, A3, A7, REFRESHED], field: to, is: "${identity.registrable}", refused: true}
  - {id: register.identity, when: A3, unless: A7, field: to, is: "${identity.temporary}", refused: true, clause: "TS 24.229 5.1.1.2.6, TS 34.229-1 A.1.1"}
  - {use: register.refreshed-card, when: REFRESHED, refused: true, follows: register.refreshed-card}
  - {id: register.emergency-identity, when: A7, unless: [A2, DETACHED], field: to, is: "${identity.emergency}", clause: TS 24.229 5.1.6.2}
  # TS 24.229 gives a UE that is no longer registered its temporary identity, and annex A does not.
  - {id: register.emergency-identity, when: DETACHED, field: to, is: ["${identity.emergency}", "${identity.registrable}"], clause: TS 24.229 5.1.6.2}
  - id: register.emergency-identity
    when: DETACHED
    field: to
    is: "${identity.emergency}"
    warn: {identity.isim: false}
    expected: To is ${identity.emergency}; a lab's tester may fail the temporary identity
    follows: register.emergency-identity
  - {id: register.same-identity, when: A2, field: to, is: "${registration.identity}"}
  - {id: register.contact, unless: END, field: contact.scheme, is: sip}
  - id: register.contact-sos
    when: A7
    field: contact.uri-params
    has: sos
    expected: the Contact URI has the parameter sos, inside the angle brackets
    clause: TS 24.229 5.1.6.2
  - {id: register.instance, when: A5, unless: END, field: contact.imei, is: true, expected: "+sip.instance is <urn:gsma:imei:TTTTTTTT-SSSSSS-0>"}
  - {id: register.instance, unless: A5, if: {contact.params: +sip.instance}, field: contact.imei, is: true, warn: true, expected: "+sip.instance is <urn:gsma:imei:TTTTTTTT-SSSSSS-0>"}
  - {id: register.icsi, when: A4, unless: END, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel"}
  - {id: register.audio, unless: END, if: {declared.audio: true}, field: contact.features, has: audio}
  - id: register.video
    unless: END
    if: {declared.video: true}
    field: contact.features
    has: video
    warn: true
    expected: Contact has the feature tag video; TS 24.229 leaves that to the UE, but a lab's tester fails a UE of IR.94 without it
  - {id: register.smsip, unless: [A7, END], if: {declared.smsip: true}, field: contact.features, has: +g.3gpp.smsip}
  - {id: register.expires, unless: [LONGER, END], field: expires, is: 600000}
  - {use: register.min-expires, when: LONGER, follows: register.min-expires}
  - {id: register.supported-path, unless: END, field: list.Supported, has: path}
  - {id: register.supported-gruu, when: A5, unless: END, field: list.Supported, has: gruu}

  - {use: register.security-client, unless: A3, refused: true}
  # The answer to a challenge only repeats the offer.
  - {use: register.spi, unless: A3, if: [{security-client.spi-c: "*", protected: false}, {security-client.spi-c: "*", challenged: false}]}
  # No answer to a challenge has to repeat these offers, so nothing else reads each of their entries.
  - {use: register.offer-entries, when: A17, unless: A3, warn: true, follows: register.security-client}
  - {use: register.offer-entries, when: REPORT, warn: true, follows: register.security-client}
  - {id: register.auth-scheme, unless: A3, field: auth.scheme, is: Digest, refused: true}
  - {id: register.auth-username, unless: [A3, END, REFRESHED], field: auth.username, is: "${identity.private}", refused: true}
  - {id: register.auth-uri, unless: [A3, END, REFRESHED], field: auth.uri, matches: "sip:${home-domain}", expected: "uri is sip:${home-domain}"}

  # Unprotected: A1 and A3.
  - {id: register.unprotected, unless: A2, field: protected, is: false, expected: it goes to the unprotected port, derails: true}
  - {id: register.via-rport, unless: A2, if: {transport: UDP}, field: via.params, has: rport}
  - {id: register.no-verify, unless: A2, field: header.Security-Verify, present: false}
  - {use: contact.unprotected-port, when: A1}
  - {use: register.distinct-ports, when: A1, warn: true}
  - {id: sec-agree.require, when: A1, field: list.Require, has: sec-agree}
  - {id: sec-agree.proxy-require, when: A1, field: list.Proxy-Require, has: sec-agree}
  - {id: register.auth-realm, when: A1, unless: REFRESHED, field: auth.realm, matches: "${home-domain}", expected: "realm is ${home-domain}"}
  - {id: register.auth-empty-nonce, when: A1, unless: REPORT, field: auth.nonce, is: "", expected: nonce=""}
  - {id: register.auth-empty-response, when: A1, unless: REPORT, field: auth.response, is: "", expected: response=""}
  - {id: register.no-security-client, when: A3, field: security-client.spi-c, present: false, expected: no offer of security associations, clause: TS 24.229 5.1.1.2.6}
  - {id: register.no-authorization, when: A3, field: header.Authorization, present: false}
  - {id: sec-agree.no-require, when: A3, field: list.Require, lacks: sec-agree, refused: true, follows: &aka [register.no-authorization, register.no-security-client], clause: TS 24.229 5.1.1.2.6}
  - {id: sec-agree.no-proxy-require, when: A3, field: list.Proxy-Require, lacks: sec-agree, refused: true, follows: *aka, clause: TS 24.229 5.1.1.2.6}
  - {include: new-offer, when: REPORT}
  - {id: register.auth-nonce, when: REPORT, unless: MAC, field: auth.nonce, is: "${challenge.nonce}", warn: {resync: false}, clause: RFC 3310 3.4}
  # 9.1 leaves the nonce empty as in A1, and RFC 3310 repeats it.
  - {id: register.auth-nonce, when: MAC, field: auth.nonce, is: ["${challenge.nonce}", ""], warn: true, expected: "the nonce of the challenge, or an empty one", clause: RFC 3310 3.4}
  - {id: register.mac-failure, when: MAC, field: auth.response, is: "", expected: response="", clause: TS 24.229 5.1.1.5.3}
  - {id: register.mac-failure, when: MAC, field: auth.auts, present: false, clause: TS 24.229 5.1.1.5.3}

  # Protected: A2.
  - id: register.security-association
    when: A2
    field: sa
    is: [normal, emergency]
    expected: it goes from the UE's port-c ${registration.port-c} to the network's port-s
    derails: true
    clause: TS 33.203 7.1
  - id: register.security-association
    when: A2
    if: {challenged: true, sa: [normal, emergency]}
    field: sa.state
    is: temporary
    expected: it takes the temporary security associations of the challenge
    derails: true
    clause: TS 33.203 7.4.1a
  - id: register.security-association
    when: [A2, A7]
    if: {challenged: false, sa: [normal, emergency]}
    field: sa
    is: emergency
    expected: it takes the security associations of the emergency registration
    derails: true
    clause: TS 33.203 7.4.1a
  - {id: register.newest-security-association, when: A2, if: {challenged: false, sa: [normal, emergency]}, field: sa.state, is: current, clause: TS 33.203 7.4.1a}
  - {include: sec-agree, when: A2}
  - {include: nr-access, when: [A2, A32]}
  - {include: access-network, when: A2}
  - {id: register.via-address, when: A2, if: {via.literal: true}, field: via.host, is: "${ue-address}", refused: true, clause: TS 33.203 7.1}
  - {id: register.via-port, when: A2, if: {transport: UDP}, field: via.port, is: "${registration.port-s}"}
  - {id: register.contact-port, when: A2, unless: END, field: contact.port, is: "${registration.port-s}"}
  - {id: register.cseq, when: A2, field: cseq, above: "${registration.cseq}"}
  - {id: register.call-id, when: A2, if: {challenged: true}, field: call-id, is: "${registration.call-id}", clause: TS 24.229 5.1.1.5.1}
  - id: register.same-security-client
    when: A2
    if: {challenged: true}
    field: security-client
    is: "${registration.security-client}"
    refused: true
    clause: TS 24.229 5.1.1.5.1
  - {id: register.auth-realm, when: A2, unless: END, field: auth.realm, is: "${challenge.realm}", refused: true}
  - {id: register.auth-nonce, when: A2, unless: END, field: auth.nonce, is: "${challenge.nonce}", refused: true}
  - {id: register.auth-opaque, when: A2, unless: END, field: auth.opaque, is: "${challenge.opaque}"}
  - {id: register.auth-qop, when: A2, unless: END, if: {challenge.qop: "*"}, field: auth.qop, matches: "${challenge.qop}", expected: "qop=${challenge.qop}"}
  - {id: register.auth-cnonce, when: A2, unless: END, if: {challenge.qop: "*"}, field: auth.cnonce, matches: "?*", expected: a cnonce}
  - {use: register.auth-nc, when: A2, unless: END, if: {challenge.qop: "*"}}
  - id: register.auth-next-nc
    when: A17
    unless: END
    if: {challenge.qop: "*"}
    field: auth.nc
    matches: "${challenge.next-nc}"
    warn: true
    follows: register.auth-nc
    expected: "nc=${challenge.next-nc}; TS 24.229 lets a refresh repeat the last response, but a lab's tester may fail that"
  - {use: register.auth-algorithm, when: A2, unless: END}
  - {use: register.auth-response, when: A2, unless: END, refused: true}

  # A de-registration: C.30. Its Contact may be *.
  - {use: deregister.contact, when: END}
  - {id: register.contact-port, when: [A2, END], if: {contact.scheme: [sip, sips]}, field: contact.port, is: "${registration.port-s}", follows: deregister.contact}
  - {id: register.instance, when: [A5, END], if: {contact.scheme: [sip, sips]}, field: contact.imei, is: true, follows: deregister.contact, expected: "+sip.instance is <urn:gsma:imei:TTTTTTTT-SSSSSS-0>"}
  # C.30 reads neither the values of Authorization nor whether the offer is new.
  - {id: deregister.authorization, when: [A2, END], field: auth.username, is: "${identity.private}", warn: true, follows: &said register.auth-scheme, clause: TS 24.229 5.1.1.6.2}
  - {id: deregister.authorization, when: [A2, END], field: auth.realm, is: "${challenge.realm}", warn: true, follows: *said, clause: TS 24.229 5.1.1.6.2}
  - {id: deregister.authorization, when: [A2, END], field: auth.uri, matches: "sip:${home-domain}", warn: true, follows: *said, clause: TS 24.229 5.1.1.6.2}
  - {id: deregister.authorization, when: [A2, END], field: auth.nonce, is: "${challenge.nonce}", warn: true, follows: *said, clause: TS 24.229 5.1.1.6.2}
  - {id: deregister.authorization, when: [A2, END], field: auth.response, matches: "?*", warn: true, follows: *said, expected: the last response, clause: TS 24.229 5.1.1.6.2}
  - {include: refresh, when: [A2, END], warn: true}

  - include: own-addresses
