# Clauses 8 to 11. common.yaml explains the keys.

ue: {unsubscribes: true}

cases:
  "8.10": [REGISTER, SUBSCRIBE, 200 NOTIFY]
  "8.3": ["* deregisters", "* unsubscribes"]
  "8.13": ["* deregisters", "* unsubscribes"]
  "8.16": REGISTER protected
  "9.1": REGISTER challenged
  "9.2": REGISTER challenged resync

header:
  - {items: P-Access-Network-Info, in: [SUBSCRIBE, SUBSCRIBE unsubscribes, REGISTER deregisters, REGISTER challenged*], ways: remove, why: Annex A asks for it only over security associations}
  - {items: Call-ID, in: "* deregisters", ways: [garble, foreign], why: A.1.1 reads it only in the answer to a challenge}
  - {items: Supported, in: "* deregisters", ways: [remove, garble, foreign], why: "C.30 takes any value, or none"}
  - {items: Security-Client, in: &unrepeated [REGISTER protected*, REGISTER challenged], ways: double, why: An offer says the same with each entry twice}

list:
  - {items: Supported *, in: "* deregisters", ways: [remove, garble, foreign], why: "C.30 takes any value, or none"}
  - {items: Security-Client entry*, in: *unrepeated, ways: [remove, double], why: "The UE chooses its algorithms, and another entry has hmac-sha-1-96"}

parameter:
  - {items: Contact;+sip.instance, in: REGISTER, ways: foreign, why: The first REGISTER tells the IMEI}
  - {items: [Via;rport], in: [SUBSCRIBE, SUBSCRIBE unsubscribes], ways: remove, why: A.1.4 does not ask for it}
  - {items: Via port, in: [SUBSCRIBE, SUBSCRIBE unsubscribes, REGISTER deregisters], ways: [remove, foreign], why: Annex A does not read it under GIBA}
  - {items: Via port, in: 200 NOTIFY, ways: remove, why: "It is 5060, the default"}
  - {items: [Contact;+g.3gpp.*, Contact;audio], in: "* deregisters", ways: [remove, garble, foreign], why: C.30 asks for no feature tags}
  - {items: Contact port, in: REGISTER challenged*, ways: [remove, foreign], why: "A.1.1 takes any unprotected port, or none"}
  - {items: P-Access-Network-Info;utran-cell-id-3gpp, in: [REGISTER deregisters, REGISTER challenged*], ways: foreign, why: A.1.1 reads the cell only over security associations}

security:
  - {items: Security-Client;ealg*, in: *unrepeated, ways: remove, why: "The entry then offers no cipher, which A.1.1 allows"}
  - {items: [Authorization;algorithm, Authorization;qop, Authorization;nc, Authorization;cnonce], in: REGISTER challenged*, ways: [remove, garble, foreign], why: "9.1 and 9.2 do not read it, since a report authenticates nobody"}
  - {items: Authorization;opaque, in: REGISTER challenged, ways: [remove, garble, foreign], why: 9.1 does not ask for it}
  - {items: Authorization;response, in: "* resync", ways: [remove, garble, foreign], why: "9.2 takes any value, or none"}
  - {items: [Authorization;response, Authorization;algorithm, Authorization;opaque, Authorization;qop, Authorization;nc, Authorization;cnonce], in: "* deregisters", ways: [remove, garble, foreign], why: C.30 does not read the value of Authorization}
