# What `fakeims check` does with no scenario. These steps have no order: each message of a UE is
# checked by the first that fits it. A step does not fit where the capture leaves its `where` open.
id: default-messages
title: Each message of each UE against its default message
reference: TS 34.229-1 annex A

steps:
  # REGISTER. C.30 has the de-registration, but not one that is challenged or ends an emergency registration.
  - {expect: REGISTER, where: {deregisters: true, request-uri.host: "refreshed.*"}, conforms: request}
  - expect: REGISTER
    where:
      - {deregisters: true, emergency: false, challenged: false, protected: true}
      - {deregisters: true, emergency: false, challenged: false, auth.response: "?*", registration.security-server: "*"}
    conforms: {A.1.1: [A2, A17, END]}
  - {expect: REGISTER, where: {deregisters: true, emergency: false, giba: true, registration.giba: true}, conforms: {A.1.1: [A3, END]}}
  - {expect: REGISTER, where: {protected: true, expires: 0}, conforms: {request: [], sec-agree: [], access-network: []}}
  - expect: REGISTER
    where: [{expires: 0}, {resync: true}, {auth.nonce: "?*", auth.response: ""}]
    conforms: request
  - expect: REGISTER
    where:
      - {emergency: true, protected: true}
      - {emergency: true, auth.response: "?*", challenged: true, registration.security-server: "*"}
    conforms: {A.1.1: [A2, A7]}
  - {expect: REGISTER, where: {request-uri.host: "refreshed.*", emergency: false, protected: true}, conforms: {A.1.1: [A2, REFRESHED]}}
  - {expect: REGISTER, where: {request-uri.host: "refreshed.*", emergency: false, auth.response: [""], giba: false}, conforms: {A.1.1: [A1, REFRESHED]}}
  - expect: REGISTER
    where:
      - {protected: true}
      - {auth.response: "?*", challenged: true, registration.security-server: "*"}
    conforms: {A.1.1: [A2]}
  # Nor has it one for an answer to a challenge that set up no security associations.
  - expect: REGISTER
    where: {auth.response: "?*"}
    conforms: request
    checks:
      - {id: register.from, field: from, is: "${to}", expected: "From names ${to}, as To does"}
      - {id: register.cseq, if: {challenged: true}, field: cseq, above: "${registration.cseq}"}
      - {id: register.auth-realm, field: auth.realm, is: "${challenge.realm}"}
      - {id: register.auth-nonce, if: {challenged: true}, field: auth.nonce, is: "${challenge.nonce}"}
      - {use: register.auth-nc, if: {challenge.qop: "*"}}
      - use: register.auth-response
  - expect: REGISTER
    where: [{emergency: true, header.Security-Client: "*"}, {emergency: true, header.Authorization: "*"}]
    conforms: {A.1.1: [A1, A7]}
  - {expect: REGISTER, where: [{header.Security-Client: "*"}, {header.Authorization: "*"}], conforms: {A.1.1: [A1]}}
  - {expect: REGISTER, where: {emergency: true}, conforms: {A.1.1: [A3, A7]}}
  - {expect: REGISTER, conforms: {A.1.1: [A3]}}

  # SUBSCRIBE and PUBLISH. No table is for the refresh of a subscription.
  - expect: SUBSCRIBE
    where:
      - {unsubscribes: true, subscription: true, registration.security-server: "*"}
      - {unsubscribes: true, subscription: true, registration.giba: true}
    conforms: {A.1.4: [DIALOG, END]}
  - {expect: PUBLISH, where: [{protected: true}, {registration.security-server: "*"}, {registration.giba: true}], conforms: A.4.3}
  - {expect: SUBSCRIBE, where: {to.tag: "*"}, conforms: request}
  - expect: SUBSCRIBE
    where: [{list.Event: reg, protected: true}, {list.Event: reg, registration.security-server: "*"}]
    conforms: A.1.4
  - {expect: SUBSCRIBE, where: {list.Event: reg}, conforms: {A.1.4: [GIBA]}}

  # INVITE.
  - {expect: INVITE, where: {to.tag: "*"}, conforms: in-dialog}
  # TS 24.229 5.1.6.8.4 allows an emergency call within the normal registration.
  - {expect: INVITE, where: {emergency: true, sa: normal, emergency-registered: false}, conforms: {A.2.1: [A4], sec-agree: []}}
  # Over 5GS an eCall has to offer EVS and needs no AMR, and an emergency call has to offer AMR-WB.
  - expect: INVITE
    where:
      - {protected: true, request-uri: "urn:service:sos.ecall.manual", access: nr}
      - {protected: true, request-uri: "urn:service:sos.ecall.manual", list.P-Access-Network-Info: "3GPP-NR*", sdp.codecs: EVS/16000}
    conforms: {A.2.1: [A4, A7, A20, EVS]}
  - expect: INVITE
    where:
      - {protected: true, request-uri: "urn:service:sos.ecall.automatic", access: nr}
      - {protected: true, request-uri: "urn:service:sos.ecall.automatic", list.P-Access-Network-Info: "3GPP-NR*", sdp.codecs: EVS/16000}
    conforms: {A.2.1: [A4, A7, A21, EVS]}
  - {expect: INVITE, where: {sa: emergency, access: nr}, conforms: {A.2.1: [A4, A7, AMR-WB]}}
  - {expect: INVITE, where: {emergency: true, protected: false, from.anonymous: true, access: nr}, conforms: {A.2.1: [A4, A6, AMR-WB]}}
  - {expect: INVITE, where: {protected: true, request-uri: "urn:service:sos.ecall.manual"}, conforms: {A.2.1: [A4, A7, A20]}}
  - {expect: INVITE, where: {protected: true, request-uri: "urn:service:sos.ecall.automatic"}, conforms: {A.2.1: [A4, A7, A21]}}
  - expect: INVITE
    where:
      - {protected: true, request-uri.sos: true}
      - {sa: emergency}
      - {emergency: true, protected: true, emergency-registered: true}
      - {emergency: true, from.anonymous: false, emergency-registered: true, registration.security-server: "*"}
    conforms: {A.2.1: [A4, A7]}
  - {expect: INVITE, where: {emergency: true, from.anonymous: false, emergency-registered: true}, conforms: {A.2.1: [A4, A19]}}
  - expect: INVITE
    where:
      - {emergency: true, protected: false, from.anonymous: true}
      - {emergency: true, protected: false, emergency-registered: false}
    conforms: {A.2.1: [A4, A6]}
  # An ordinary INVITE is held to the rows of what it is.
  - expect: INVITE
    where: [{emergency: false, body.ussd: true, protected: true}, {emergency: false, body.ussd: true, registration.security-server: "*"}]
    conforms: {A.2.1: [A1, A4, USSD]}
  - {expect: INVITE, where: {emergency: false, body.ussd: true}, conforms: {A.2.1: [A4, USSD]}}
  - expect: INVITE
    where:
      - {emergency: false, sdp.media: "*", sdp.audio: false, protected: true}
      - {emergency: false, sdp.media: "*", sdp.audio: false, registration.security-server: "*"}
    conforms: {A.2.1: [A1, A4, NO-AUDIO]}
  - {expect: INVITE, where: {emergency: false, sdp.media: "*", sdp.audio: false}, conforms: {A.2.1: [A4, NO-AUDIO]}}
  - expect: INVITE
    where: [{emergency: false, protected: true}, {emergency: false, registration.security-server: "*"}]
    conforms: {A.2.1: [A1, A4]}
  - {expect: INVITE, conforms: {A.2.1: [A4]}}

  # Inside a call. A6 leaves sec-agree out, as any call without security associations does.
  - {expect: ACK, conforms: A.2.7}
  - {expect: BYE, where: {protected: false}, conforms: {A.2.8: [A6]}}
  - {expect: BYE, conforms: A.2.8}
  - {expect: CANCEL, conforms: A.2.15}
  - {expect: PRACK, conforms: A.2.4}
  - {expect: UPDATE, where: {protected: false}, conforms: {A.2.5: [A6]}}
  - {expect: UPDATE, conforms: A.2.5}
  - {expect: INFO, where: {list.Info-Package: EmergencyCallData.eCall.MSD, body.control: true, body.msd: false}, conforms: {A.2.19: [A4]}}
  - {expect: INFO, where: {list.Info-Package: EmergencyCallData.eCall.MSD}, conforms: {A.2.19: [A3]}}
  - {expect: INFO, conforms: in-dialog}

  # SMS. Outside a test case a UE may well refuse a short message, and its RP-ACK needs no TPDU.
  - {expect: MESSAGE, where: {sms.type: SMS-SUBMIT}, conforms: A.7.3}
  - {expect: MESSAGE, where: {sms.type: [RP-ACK, RP-ERROR], sms.answered.call-id: "*"}, conforms: sms-report}
  - {expect: MESSAGE, where: {body.sms: true}, conforms: short-message}

  - {expect: [MESSAGE, NOTIFY, OPTIONS, PUBLISH, REFER, SUBSCRIBE], from: ue, conforms: request}

  # Responses. The table for the 183 is that of an MTSI call with preconditions, which is sent reliably.
  - {expect: 100 INVITE, from: ue, conforms: A.2.2}
  - {expect: [200 INVITE, 200 UPDATE], from: ue, where: {request.to.tag: "*"}, conforms: A.3.1}
  - {expect: 1xx INVITE, from: ue, where: {request.to.tag: "*"}, conforms: response}
  - expect: 183 INVITE
    from: ue
    where: {preconditions: true, request.list.Supported: 100rel, request.accept-contact.icsi: "*.mmtel"}
    conforms: A.2.3
  - {expect: 183 INVITE, from: ue, conforms: {response: [], dialog-response: [], own-addresses: []}}
  - {expect: 180 INVITE, from: ue, conforms: A.2.6}
  - expect: 200 INVITE
    from: ue
    conforms: {A.3.1: [A2]}
    checks:
      - {use: sdp.answer, if: {dialog.sdp: answer, sdp.audio: true}}
  - {expect: [200 NOTIFY, 200 BYE, 200 INFO, 200 MESSAGE, 200 PRACK, 200 UPDATE], from: ue, conforms: A.3.1}
  - expect: [xxx BYE, xxx CANCEL, xxx INFO, xxx INVITE, xxx MESSAGE, xxx NOTIFY, xxx OPTIONS, xxx PRACK, xxx REFER, xxx SUBSCRIBE, xxx UPDATE]
    from: ue
    conforms: response
