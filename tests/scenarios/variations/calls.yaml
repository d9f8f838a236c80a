# What a UE may do otherwise in the cases of clause 12. common.yaml explains the keys.

offers:
  - {is: a UE that has only GIBA, in: ["12.2", 12.2a, 12.2c, "12.12", 12.12a, "12.13", "12.27", "12.28"], ue: {giba: true, sec-agree: false}}
  - is: session timers, early media and SRVCC
    in: ["12.12", "12.13", "12.27", 19.3.3]
    ue: {session-timer: true, early-media: true, srvcc-alerting: true, srvcc-pre-alerting: true}
  - {is: the most RTCP, in: "12.12", alter: [['m=audio', 'RS:600', 'RS:4000'], ['m=audio', 'RR:2000', 'RR:3000']]}
  - {is: a PUBLISH, in: [12.2a, "12.12", "12.13"], ue: {presence: true}}
  - {is: a UE without NAS, in: ["12.2", 12.2a, "12.12", "12.13", "12.26", "12.28"], ue: {nas: false}}
  - {is: EVS in a case that does not ask for it, in: ["12.12", 12.12a, "12.13", "12.21", "12.27"], ue: {evs: true}}
  - {is: resources from the start where there are no bearers, in: "12.12", ue: {nas: false}, alter: [['^INVITE', 'local none', 'local sendrecv']], warns: sdp.preconditions}
  - {is: no channel count and names in lower case, in: "12.23", alter: [['m=audio', '000/1', '000'], ['m=audio', 'AMR', 'amr'], ['m=audio', 'EVS', 'evs']]}
  - {is: blanks between parameters and max-red 0, in: "12.12", alter: [['m=audio', ';max-red=220', '; max-red=0']]}
  - {is: an octet-aligned payload type too, in: "12.12", alter: [['^INVITE', 'AVP 113', 'AVP 113 114'], ['^INVITE', 'a=ptime', "a=rtpmap:114 AMR-WB/16000\r\na=fmtp:114 octet-align=1;mode-change-capability=2;max-red=0\r\na=ptime"]]}
  - {is: ECN and AVPF as a capability, in: "12.12", alter: [['^INVITE', 'a=ptime', "a=tcap:1 RTP/AVPF\r\na=pcfg:1 t=1\r\na=ecn-capable-rtp: leap ect=0\r\na=rtcp-fb:* nack ecn\r\na=rtcp-rsize\r\na=ptime"]]}
  - {is: inactive until its bearer is up, in: "12.12", alter: [['^INVITE', 'a=sendrecv', 'a=inactive']]}
  - {is: an optional remote segment in the UPDATE, in: "12.12", alter: [['^UPDATE', 'mandatory remote', 'optional remote']]}
  - {is: only the agreed codec in the UPDATE, in: "12.25", alter: [['^UPDATE', 'AVP 110 113 115 120 121', 'AVP 113'], ['^UPDATE', 'a=\w+:1(10|15|2\d) [^\r]*\r\n', '']]}
  - {is: video over AVP with AVPF as a capability, in: "12.21", alter: [['^INVITE', 'RTP/AVPF 101([^]*)a=rtpmap:101', "RTP/AVP 101$1a=tcap:1 RTP/AVPF\r\na=pcfg:1 t=1\r\na=rtpmap:101"]]}
  - {is: H.265 ahead of H.264, in: "12.21", alter: [['^INVITE', 'AVPF 101([^]*)a=rtpmap:101', "AVPF 99 101$1a=rtpmap:99 H265/90000\r\na=rtpmap:101"]]}
  - is: the second offer in the PRACK, and no UPDATE
    in: "12.12"
    alter:
      - - 'RAck: 121'
        - '\r\n\r\n'
        - "\r\nRequire: precondition\r\nContent-Type: application/sdp\r\n\r\nv=0\r\no=- 1 2 IN IP4 <kept>\r\ns=-\r\nc=IN IP4 <kept>\r\n\
          b=AS:41\r\nt=0 0\r\nm=audio 4000 RTP/AVP 113\r\nb=AS:41\r\nb=RS:600\r\nb=RR:2000\r\na=rtpmap:113 AMR-WB/16000\r\n\
          a=fmtp:113 max-red=0\r\na=curr:qos local sendrecv\r\na=curr:qos remote none\r\n\
          a=des:qos mandatory local sendrecv\r\na=des:qos mandatory remote sendrecv\r\n"
        - 'c=IN IP4 ([\d.]+)'
      - ['^UPDATE', '^[^]*$', '']
      - ['^PRACK', 'CSeq: 4', 'CSeq: 3']
      - ['^BYE', 'CSeq: 5', 'CSeq: 4']

answers:
  - {is: no 100, in: ["12.13", 12.13b], alter: [['^SIP/2.0 100', '^[^]*$', '']]}
  - {is: a body in the 180, in: 12.13b, alter: [['^SIP/2.0 180', '\r\n\r\n', "\r\nContent-Type: text/plain\r\n\r\nringing"]]}
  - {is: no 180, in: 12.13b, alter: [['^SIP/2.0 180', '^[^]*$', '']]}
  - {is: its own resources not yet there in the 183, in: ["12.13", "12.22", 12.13a], alter: [['^SIP/2.0 183', 'local sendrecv\r\na=curr', "local none\r\na=curr"]]}
  - {is: another reason phrase, in: "12.13", alter: [['^SIP/2.0 183', 'Session Progress', 'In Progress']]}
  - {is: Record-Route in one line, in: "12.13", alter: [['^SIP/2.0 (18|200)[^]*CSeq: \d+ INVITE', '>\r\nRecord-Route: ', '>, ']]}
  - {is: no GRUU, in: ["12.13", "12.27"], ue: {gruu: false}}
  - {is: narrower ranges of EVS, in: "12.24", alter: [['^SIP/2.0 183', 'br=8-48; bw=nb-fb', 'br=9.6-24.4;bw=SWB;ch-aw-recv=-1']]}
  - {is: a mode set of its own choice, in: "12.13", alter: [['^SIP/2.0', 'max-red=220', 'mode-set=0,1,2; octet-align=0']]}
  - {is: inactive until its own resources are there, in: ["12.13", 12.13a], alter: [['^SIP/2.0 183', 'local sendrecv(\r\na=curr[^]*)a=sendrecv', 'local none$1a=inactive']]}
