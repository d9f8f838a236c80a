# TS 34.229-5 clauses 10 and 11. common.yaml explains the keys.

profiles:
  - {is: no location, in: [5gs-10.3, 5gs-10.4, 5gs-10.9, 5gs-11.1], ue: {location: false}}
  - {is: no audio, in: [5gs-10.3, 5gs-10.14], ue: {rtp: false}}
  - {is: no EVS where the case has none, in: [5gs-10.1, 5gs-10.9, 5gs-10.12], ue: {evs: false}}
  - {is: a PUBLISH after the registration, in: [5gs-10.2, 5gs-10.4], ue: {presence: true}}

access:
  - {is: TDD, in: 5gs-10.3, alter: [[SIP/2.0, NR-FDD, NR-TDD]]}
  - {is: the class for the type, in: 5gs-11.4, alter: [[SIP/2.0, NR-FDD, NR]]}
  - {is: lower case, in: 5gs-10.2, alter: [[SIP/2.0, 3GPP-NR-FDD, 3gpp-nr-fdd]]}
  - {is: a cell in quotes, in: 5gs-10.2, alter: [[SIP/2.0, '3gpp=(\w+)', '3gpp="$1"']]}
  - {is: a cell of a non-public network, in: 5gs-10.2, alter: [[SIP/2.0, '3gpp=\w+', '$&000007ed9d5']]}
  - {is: an MNC of three digits, in: 5gs-10.2, ue: {nas: false}, alter: [[SIP/2.0, '3gpp=00101', '3gpp=310410']]}
  - {is: no access in the first REGISTER, in: 5gs-10.2, alter: [['^REGISTER[^]*response=""', '\r\nP-Access-Network-Info: [^\r]*', '']]}
  - {is: "an INFO without its access, which its table does not list", in: 5gs-11.5, alter: [['^INFO', '\r\nP-Access-Network-Info: [^\r]*', '']], warns: access-network.info}

nas:
  - {is: a ciphered NAS message container, in: 5gs-10.2, alter: [['^0204f1.{26}7e0041', '$', '710003a1b2c3']]}
  - {is: unknown elements of each size, in: 5gs-10.2, alter: [['^0204f1.{26}7e00(41|43|4c|67)', '$', 'f13e02aaaa7d0001aa']]}

offers:
  - is: EVS alone in an eCall
    in: [5gs-11.1, 5gs-11.5]
    alter: [['^INVITE', ' 113 115 120 121', ''], ['^INVITE', 'a=(rtpmap|fmtp):1(13|15|20|21) [^\r]*\r\n', '']]
  - is: AMR-WB alone in an emergency call
    in: 5gs-10.2
    ue: {rtp: false}
    alter: [['^INVITE', '110 113 115 120 121', '113'], ['^INVITE', 'a=(rtpmap|fmtp):1(10|15|20|21) [^\r]*\r\n', '']]
  - {is: EVS after AMR in an eCall, in: 5gs-11.2, alter: [['^INVITE', '110 113 115', '113 115 110']]}
  - {is: no channel number, in: [5gs-10.2, 5gs-11.1], alter: [['^INVITE', '16000/1', '16000']]}
  - {is: another configuration of EVS in the held call, in: 5gs-10.3, alter: [[SIP/2.0, 'br=5.9-24.4;bw=nb-swb', 'br=13.2;bw=swb']]}
  - is: the address in the Contact of the UPDATE, as the table has it
    in: 5gs-10.4
    alter: [['^UPDATE', 'Contact: <[^>]*>', 'Contact: <sip:<kept>>', 'Via: SIP/2.0/UDP ([\d.:]+)']]
