# The cases of clause 12. faults.yaml explains the keys.

groups:
  - &unavailable ["12.2", 12.2b]
  - &restored [12.2a, 12.2c]
  - &reserving ["12.12", "12.21", "12.23", "12.25"]
  - &called ["12.13", "12.22", "12.24"]
  - &called-plain [12.13b, 12.13c]
  - &narrowed ["12.27", 12.27a]
  - &cancelled ["12.28", "12.29"]

scenarios:
  held:
    network: {scscf: [{receives: INVITE, reliable: [183, 180]}]}
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{run: C.21}, {ue: hold}, {run: C.8}, {ue: resume}, {run: C.8, with: {offer: RESUME}}]
  restored:
    network:
      scscf: [{receives: INVITE, respond: {status: 504, headers: {P-Asserted-Identity: "<sip:scscf.3gpp.org;lr>"}, alternative-service: initial-registration}}]
    preamble: [{ue: power-on}, {run: registration}]
    steps: [{run: mtsi-restoration}]

proofs:
  - {fault: ignores-retry-after, fails: sequence.retry-after, in: *unavailable}
  - {fault: no-ack-380, fails: sequence.ack-failure, in: [*unavailable, *restored, *cancelled]}
  - {fault: ignores-504, fails: sequence.restoration, in: *restored}
  - {fault: refreshes-after-504, fails: sequence.restoration, in: *restored}
  - {fault: no-prack, fails: sequence.prack, in: [*reserving, 12.12a, "12.26"]}
  - {fault: no-ack, fails: sequence.ack, in: [*reserving, 12.12a, "12.26"]}
  - {fault: no-update, fails: sequence.resources-confirmed, in: *reserving}
  - {fault: no-bye, fails: sequence.bye, in: [*reserving, 12.12a]}
  - {fault: prack-no-route, fails: dialog.route, in: ["12.23", "12.25", "12.26"]}
  - {fault: ordinary-bye-unprotected, fails: dialog.security-association, in: ["12.12", "12.21"]}
  - {fault: offers-no-narrowband, fails: sdp.codecs, in: ["12.12", 12.12a]}
  - {fault: offers-evs-last, fails: sdp.codec-order, in: ["12.23", "12.25"]}
  - {fault: offers-preconditions-unasked, fails: sdp.no-preconditions, in: [12.12a, 12.2b, 12.2c]}
  - {fault: optional-local-resources, fails: sdp.preconditions, in: ["12.12", "12.21", "12.23", "12.26", *called, 12.13a, 12.25a]}
  - {fault: video-without-h264, fails: sdp.video-codec, in: ["12.21", "12.22"]}
  - {fault: insists-on-evs, fails: sdp.agreed-codec, in: "12.25"}
  - {fault: no-cancel, fails: sequence.cancel, in: *cancelled}
  - {fault: cancel-new-branch, fails: cancel.branch, in: *cancelled}
  - {fault: rings-at-once, fails: sequence.no-early-alerting, in: *called}
  - {fault: no-session-progress, fails: sequence.session-progress, in: [*called, 12.13a]}
  - {fault: answers-without-183, fails: sequence.session-progress, in: *called-plain}
  - {fault: never-accepts, fails: sequence.call-answered, in: [*called, 12.13a, *called-plain]}
  - {fault: never-accepts, fails: sequence.offer-answered, in: [*narrowed, "12.26"]}
  - {fault: callback-no-record-route, fails: response.record-route, in: [*called, 12.13a, 12.25a]}
  - {fault: ignores-bye, fails: sequence.bye-answered, in: [*called, "12.26"]}
  - {fault: takes-up-preconditions, fails: sdp.no-preconditions, in: 12.13c}
  - {fault: answers-with-preconditions, fails: sdp.no-preconditions, in: 12.13b}
  - {fault: answers-narrowband, fails: sdp.agreed-codec, in: ["12.24", 12.25a]}
  - {fault: keeps-wideband, fails: sdp.answer, in: *narrowed}
  - {fault: ignores-evs-mode-switch, fails: sdp.evs-mode-switch, in: "12.26"}
  - {fault: ignores-504, ue: {giba: true, sec-agree: false}, fails: sequence.restoration, in: 12.2a}
  - {fault: drops-answered-call, warns: sequence.call-stays-up, in: [*reserving, 12.12a]}
  - {fault: drops-answered-call, fails: sequence.call-kept, in: [*narrowed, "12.26"]}

  # The rows for what a UE declares.
  - {declares: {session-timer: true}, fails: invite.session-timer, in: "12.12"}
  - {declares: {early-media: true}, fails: invite.early-media, in: "12.12"}
  - {declares: {srvcc-alerting: true}, fails: invite.srvcc, in: "12.12"}
  - {declares: {srvcc-pre-alerting: true}, fails: invite.srvcc, in: "12.12"}
  - {declares: {srvcc-alerting: true}, fails: response.srvcc, in: "12.13"}

  # The first offer.
  - {alter: ['^INVITE', 'Supported: 100rel', '$&, precondition'], warns: preconditions.not-supported, in: 12.12a}
  - {alter: ['^INVITE', 'a=sendrecv', 'a=sendonly'], warns: sdp.two-way-audio, in: 12.12a}
  - {alter: ['^INVITE', 'fmtp:113 ', '$&octet-align=1;'], warns: sdp.amr-packing, in: "12.23"}
  - {alter: ['^INVITE', '\r\nCall-ID', "\r\nGeolocation-Routing: yes$&"], warns: invite.no-geolocation, in: "12.12"}
  - {alter: ['^INVITE', 'b=RR:2000', 'b=RR:3001'], warns: sdp.rtcp-limit, in: "12.12"}
  - {alter: ['^INVITE', 'b=RS:600', 'b=RS:4001'], warns: sdp.rtcp-limit, in: "12.12"}
  - {alter: ['^INVITE', 'AMR/8000/1', 'AMR/8000/2'], fails: sdp.codecs, in: "12.12"}
  - {alter: ['^INVITE', ', <sip:scscf[^>]*>', ''], ue: {giba: true, sec-agree: false}, fails: invite.route, in: "12.12"}
  - {alter: ['^INVITE', '^[^]*$', ''], fails: sequence.invite, in: "12.12"}
  - {alter: ['^INVITE', 'b=AS:41\r\nt=', 't='], fails: sdp.session-bandwidth, in: "12.12"}
  - {alter: ['^INVITE', 'b=AS:41\r\nb=RS', 'b=RS'], fails: sdp.bandwidth, in: "12.12"}
  - {alter: ['^INVITE', 'b=RR:2000', 'b=RR:0'], fails: sdp.rtcp-bandwidth, in: "12.12"}
  - {alter: ['^INVITE', 'RTP/AVP', 'RTP/AVPF'], fails: sdp.profile, in: "12.12"}
  - {alter: ['^INVITE', 'max-red=220', 'max-red=221'], fails: sdp.codec-parameters, in: "12.12"}
  - {alter: ['^INVITE', 'max-red=220', 'max-red=220;mode-set=0,2'], fails: sdp.open-offer, in: "12.12"}
  - {alter: ['^INVITE', 'bw=nb-swb', 'bw=nb-swb;dtx=0'], fails: sdp.open-offer, in: "12.23"}
  - {alter: ['^INVITE', 'a=fmtp:121 0-15\r\n', ''], fails: sdp.telephone-event, in: "12.12"}
  - {alter: ['^INVITE', 'a=maxptime:240', 'a=maxptime:80'], fails: sdp.packet-time, in: "12.12"}
  - {alter: ['^INVITE', 'curr:qos local none', 'curr:qos local sendrecv'], fails: sdp.preconditions, in: "12.2"}
  - {alter: ['^INVITE', '100rel, precondition', '100rel'], fails: invite.precondition-tag, in: "12.12"}
  - {alter: ['^INVITE', 'P-Preferred-Service: [^\r]*\r\n', ''], fails: invite.icsi, in: "12.12"}
  - {alter: ['m=video', 'm=video \d+', 'm=video 0'], fails: sdp.video, in: ["12.21", "12.22"]}
  - {alter: ['^INVITE', 'b=RR:2500\r\n', ''], fails: sdp.video-bandwidth, in: "12.21"}
  - {alter: ['^INVITE', 'RTP/AVPF', 'RTP/AVP'], fails: sdp.video-profile, in: "12.21"}
  - {alter: ['^INVITE', '(Accept-Contact: [^\r]*);video', '$1'], fails: invite.video-tag, in: "12.21"}

  # Later offers.
  - {alter: ['^UPDATE', 'o=- 1 2', 'o=- 1 3'], fails: sdp.next-version, in: "12.12"}
  - {alter: ['^UPDATE', 't=0 0', 't=1 0'], fails: sdp.time, in: "12.12"}
  - {alter: ['^UPDATE', 'curr:qos local sendrecv', 'curr:qos local none'], fails: sdp.resources, in: "12.12"}
  - {alter: ['^UPDATE', 'curr:qos remote none', 'curr:qos remote sendrecv'], fails: sdp.preconditions, in: "12.12"}
  - {alter: ['^UPDATE', 'Require: precondition\r\n', ''], fails: preconditions.require, in: "12.12"}
  - {alter: ['^UPDATE', 'a=sendrecv', 'a=inactive'], fails: sdp.two-way-audio, in: "12.12"}
  - {alter: ['^UPDATE', 'a=sendrecv', 'a=sendonly'], warns: sdp.two-way-audio, in: "12.12"}
  - {alter: ['^UPDATE', '(m=video[^]*)a=sendrecv', '$1a=inactive'], fails: sdp.video-active, in: "12.21"}
  - {alter: ['^UPDATE', '(m=video[^]*)local sendrecv\r\na=curr', "$1local none\r\na=curr"], fails: sdp.resources, in: "12.21"}
  - {alter: ['^UPDATE', 'EVS/16000/1', 'EVS/16000/2'], fails: sdp.agreed-codec, in: "12.23"}
  - {alter: ['^UPDATE', 'bw=nb-swb', 'bw=swb-nb'], warns: sdp.lines, in: "12.23"}
  - alter:
      - '^PRACK'
      - '\r\n\r\n'
      - "\r\nContent-Type: application/sdp\r\n\r\nv=0\r\no=- 1 2 IN IP4 <kept>\r\ns=-\r\nc=IN IP4 <kept>\r\nt=0 0\r\n\
        m=audio 4000 RTP/AVP 113\r\nb=AS:41\r\na=rtpmap:113 AMR-WB/16000\r\na=curr:qos local sendrecv\r\na=curr:qos remote none\r\n\
        a=des:qos mandatory local sendrecv\r\na=des:qos optional remote sendrecv\r\n"
      - 'c=IN IP4 ([\d.]+)'
    fails: sdp.no-preconditions
    in: 12.12a
  - alter:
      - 'RAck: 121'
      - '\r\n\r\n'
      - "\r\nRequire: precondition\r\nContent-Type: application/sdp\r\n\r\nv=0\r\no=- 1 2 IN IP4 <kept>\r\ns=-\r\nc=IN IP4 <kept>\r\nb=AS:356\r\nt=0 0\r\n\
        m=audio 4000 RTP/AVP 113\r\nb=AS:41\r\nb=RS:0\r\nb=RR:2000\r\na=rtpmap:113 AMR-WB/16000\r\na=fmtp:113 max-red=0\r\n\
        a=curr:qos local sendrecv\r\na=curr:qos remote none\r\na=des:qos mandatory local sendrecv\r\na=des:qos optional remote sendrecv\r\n\
        m=video 4002 RTP/AVPF 101\r\nb=AS:315\r\nb=RS:0\r\nb=RR:2500\r\na=rtpmap:101 H264/90000\r\na=fmtp:101 profile-level-id=42e00c\r\n\
        a=curr:qos local none\r\na=curr:qos remote none\r\na=des:qos mandatory local sendrecv\r\na=des:qos optional remote sendrecv\r\n"
      - 'c=IN IP4 ([\d.]+)'
    fails: sdp.resources
    in: "12.21"
  - {alter: ['^INVITE[^]*a=sendonly', '^[^]*$', ''], fails: sequence.hold, in: held}
  - {alter: ['^INVITE[^]*a=sendonly', 'a=sendonly', 'a=inactive'], fails: sdp.hold, in: held}
  - {alter: ['^INVITE[^]*a=sendonly', '100rel, precondition', '100rel'], fails: preconditions.supported, in: held}

  # Its responses.
  - {alter: ['^SIP/2.0 183', 'Require: 100rel, ', 'Require: '], fails: response.reliable, in: "12.13"}
  - {alter: ['^SIP/2.0 183', ';\+g.3gpp.icsi-ref="[^"]*"', ''], fails: response.icsi, in: "12.13"}
  - {alter: ['^SIP/2.0 183', ';audio', ''], warns: response.audio-tag, in: "12.13"}
  - {alter: ['^SIP/2.0 183', ';video', ''], warns: response.video-tag, in: "12.22"}
  - {alter: ['^SIP/2.0 200', 'octet-align=1; ', ''], warns: sdp.within-offer, in: "12.27"}
  - {alter: ['^SIP/2.0 183', 'Contact: [^\r]*\r\n', ''], fails: response.contact, in: ["12.13", "12.22"]}
  - {alter: ['^SIP/2.0 183', ';gr=[^>]*', ';gr=other'], fails: response.contact-gruu, in: "12.13"}
  - {alter: ['^SIP/2.0 183', '(Contact: <sip:[^>]*:)\d+', '$019'], ue: {gruu: false}, fails: response.contact-port, in: "12.13"}
  - {alter: ['^SIP/2.0 183', 'application/sdp\r\n([^]*?\r\n\r\n)([^]*)', "multipart/mixed;boundary=b\r\n$1--b\r\nContent-Type: application/sdp\r\n\r\n$2\r\n--b--\r\n"], fails: response.content-type, in: "12.13"}
  - {alter: ['^SIP/2.0 183', 'a=conf:qos[^\r]*\r\n', ''], fails: sdp.preconditions, in: "12.13"}
  - {alter: ['^SIP/2.0 183', 'br=8-48; ', ''], fails: sdp.codec-parameters, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'bw=nb-fb', 'bw='], fails: sdp.codec-parameters, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'br=8-48', 'br=8-49'], warns: sdp.lines, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'br=8-48', 'br=5.9-48'], warns: sdp.within-offer, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'br=8-48', 'br=64'], warns: sdp.within-offer, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'max-red=220', 'max-red=240'], warns: sdp.redundancy, in: "12.24"}
  - {alter: ['^SIP/2.0 183', 'max-red=220', 'max-red=220; octet-align=1'], warns: sdp.within-offer, in: "12.13"}
  - {alter: ['^SIP/2.0 183', 'AVP 97([^]*)a=ptime', "AVP 97 99$1a=rtpmap:99 AMR/8000\r\na=ptime"], warns: sdp.within-offer, in: 12.25a}
  - {alter: ['^SIP/2.0 183', '\r\n$', "\r\nm=video 0 RTP/AVP 31\r\n"], warns: sdp.within-offer, in: 12.13b}
  - {alter: ['^SIP/2.0 183', 'a=sendrecv', 'a=recvonly'], warns: sdp.two-way-audio, in: 12.13b}
  - {alter: ['^SIP/2.0 200', 'mode-set=7', 'mode-set=0,7'], warns: sdp.within-offer, in: "12.27"}
  - {alter: ['^SIP/2.0 200', 'a=sendrecv', 'a=inactive'], warns: sdp.two-way-audio, in: ["12.13", "12.27"]}
  - {alter: ['^SIP/2.0 200', '(m=video[^]*)a=sendrecv', '$1a=inactive'], warns: sdp.video-active, in: "12.22"}
  - {alter: ['^SIP/2.0 180', '\r\nCall-ID', "\r\nRequire: precondition$&"], fails: sdp.no-preconditions, in: 12.13c}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INVITE', '\r\nCall-ID', "\r\nRequire: precondition$&"], fails: sdp.no-preconditions, in: 12.13b}
  - {alter: ['^SIP/2.0 180', 'RSeq: 122', 'RSeq: 124'], fails: response.rseq, in: "12.13"}
  - {alter: ['^SIP/2.0 180', '\r\nCall-ID', "\r\nContent-Type: application/sdp$&"], fails: response.no-body, in: "12.13"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INVITE', '(\r\nTo: [^\r]*tag=)', '$1x'], fails: response.to-tag, in: "12.13"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ PRACK', '^[^]*$', ''], fails: sequence.prack-answered, in: "12.13"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ UPDATE', '^[^]*$', ''], fails: sequence.update-answered, in: "12.13"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ UPDATE', '1111111112', '1111111111'], fails: sdp.next-version, in: "12.13"}

  # The CANCEL, and the subscription after a 504.
  - {alter: ['^CANCEL', '(\r\nTo: [^\r]*)', '$1;tag=a'], fails: cancel.to-tag, in: "12.28"}
  - {alter: ['^CANCEL', '\r\n\r\n', "\r\nContent-Type: text/plain\r\n\r\nbye"], fails: cancel.no-body, in: "12.28"}
  - {alter: ['^CANCEL', 'Route: [^\r]*\r\n', ''], warns: cancel.route, in: "12.28"}
  - {alter: ['^CANCEL', 'Reason: [^\r]*\r\n', ''], warns: cancel.reason, in: "12.28"}
  - {alter: ['^SUBSCRIBE', '^[^]*$', ''], fails: sequence.new-subscription, in: restored}
