submit:
  - {is: the service centre as a SIP URI, in: "18.1", alter: [['^MESSAGE[^]*\r\n\r\n\x00', 'tel:(\+\d+)', 'sip:$1@smsc.example;user=phone']]}
  - {is: a relative validity period and a request for a status report, in: ["18.1", 18.1b], alter: [['^MESSAGE', '(\r\n\r\n\x00[^]{10})\x18\x01([^]{11})', "$01\x19\x31$2G"]]}
  - {is: a binary transfer encoding, in: ["18.1", "18.2"], alter: [['^MESSAGE', 'Content-Type: application/vnd.3gpp.sms', "Content-Transfer-Encoding: binary\r\nRequest-Disposition: no-fork\r\nContent-Type: Application/VND.3gpp.SMS"]]}
  - is: UCS-2, in which the first text has six parts
    in: 18.1a
    config:
      parameters:
        long-sms: >-
          sms +15550100199 A text with an ł in it goes in UCS-2, where a part has room for 67 characters and not for 153.
          This one is about as long as the text that the case orders first, so the UE needs six parts for it, as does
          a UE that knows no other alphabet. The network takes them all, and then asks for a text that is half as long,
          and judges the parts of that one.
        long-sms-ucs2: >-
          sms +15550100199 This text is too long for one short message, and has an ł in it. So it goes in UCS-2, where
          it is just long enough for its last sentence to reach into the third part.

report:
  - {is: a report with a TP-PID and a TP-DCS, in: "18.2", alter: [['^MESSAGE', '\x41\x02(\x00)\x00$', "A\x04$1\x03$1$1"]]}
  - is: a report with no more than its table has
    in: ["18.2", 18.2a]
    alter: [['^MESSAGE', '(P-Access-Network-Info|Proxy-Require|Require|Security-Verify|Route): [^\r]*\r\n', '']]
    warns: [access-network.info, sec-agree.require, sec-agree.proxy-require, sec-agree.verify, sms.route]
  - {is: an answer without its access, in: ["18.1", "18.2"], alter: [['^SIP/2.0 200[^]*CSeq: \d+ MESSAGE', 'P-Access-Network-Info: [^\r]*\r\n', '']], warns: access-network.info}

profile:
  - {is: a UE that has only GIBA, in: ["18.1", 18.1a, "18.2"], ue: {giba: true, sec-agree: false}}
