# Clauses 8 to 11. common.yaml explains the keys.

kinds:
  - {is: a UE without NAS, in: ["8.1", "8.3", "8.11", "8.15", "9.1", "10.1", "11.1", "11.2"], ue: {nas: false}}
  - {is: a UE that has only GIBA, in: ["10.1", "11.1"], ue: {giba: true, sec-agree: false}}
  - {is: a UE that tries IMS security first, in: "8.13", ue: {giba: true, sec-agree: true}}
  - {is: a PUBLISH, in: ["8.1", "8.2", "8.3", "8.10", "8.15", "10.1", "11.1"], ue: {presence: true}}
  - {is: no access network in a SUBSCRIBE under GIBA, in: "8.10", alter: [['^(REGISTER|SUBSCRIBE)', '\r\nP-Access-Network-Info: [^\r]*', '']]}

refreshing:
  - {is: the expiry in Contact alone, in: ["8.1", "8.2", "8.12", "11.2"], alter: [['^REGISTER', '\r\nExpires: 600000', ';expires=600000']]}
  - {is: the same new offer in each refresh, in: "8.2", alter: [['^REGISTER[^]*nc=0000000[34]', 'Security-Client: [^\r]*', '<kept>', '^REGISTER[^]*(Security-Client: [^\r]*)[^]*nc=00000002']]}
  - {is: another From tag in a refresh, in: ["8.2", "8.12"], alter: [['^REGISTER[^]*CSeq: 3 ', '(From: [^\r]*tag=)', '$1x']]}
  - {is: a UE with an ISIM, in: ["8.1", "8.3", "8.10", "8.11", "8.15", "11.2"], config: {subscribers: [{imsi: "001010000000001", impi: p@example.org, impu: ["sip:a@example.org", "sip:b@example.org"], algorithm: xor, k: 000102030405060708090a0b0c0d0e0f}]}}
  - {is: a UE with video, in: "8.1", ue: {video: true}}

leaving:
  - {is: a Contact of *, in: ["8.3", "8.13"], alter: [['^REGISTER[^]*Expires: 0', 'Contact: [^\r]*', 'Contact: *']]}
  - {is: the expiry in Contact alone, in: ["8.3", "8.13"], alter: [['^REGISTER', '\r\nExpires: 0', ';expires=0']]}
  - {is: no feature tags and no Supported, in: "8.3", alter: [['^REGISTER[^]*Expires: 0', ';\+g\.3gpp[^\r]*|\r\nSupported: [^\r]*', '']]}
  - {is: an unsubscription, in: ["8.3", "8.13"], ue: &unsubscribes {unsubscribes: true}}
  - {is: no answer to the last NOTIFY, in: "8.3", ue: *unsubscribes, alter: [['^SIP/2.0 200[^]*CSeq: 2 NOTIFY', '^[^]*$', "\r\n\r\n"]]}
  - {is: an unsubscription that is addressed as the subscription was, in: "8.3", ue: *unsubscribes, alter: [['^SUBSCRIBE[^]*Expires: 0', 'sip:scscf.3gpp.org SIP([^]*Route: [^\r]*)([^]*To: <([^>]*))', '$3 SIP$1, <sip:scscf.3gpp.org;lr>$2']]}

retrying:
  - {is: more than Min-Expires, in: ["8.4", "8.16"], alter: [['^REGISTER', 'Expires: 800000', 'Expires: 900000']]}
  - {is: Min-Expires in Contact beside the old Expires, in: ["8.4", "8.16"], warns: sip.header-values, alter: [['^REGISTER', '\r\nExpires: 800000', ";expires=800000\r\nExpires: 600000"]]}
  - {is: an empty nonce in the report of a wrong MAC, in: "9.1", alter: [['^REGISTER[^]*response=""', ' nonce="[^"]+"', ' nonce=""']]}
  - {is: an empty response beside AUTS, in: "9.2", alter: [['^REGISTER[^]*auts=', 'response="[^"]+"', 'response=""']]}
