procedure: amr-offer
title: The far end has moved to CS, so the network offers AMR alone
description: >-
  The UE sets up a call. The network then sends an INVITE that offers only AMR, which the UE has to accept without
  ending the call.
clause: TS 34.229-1 12.27
parameters:
  call: C.21
meanings:
  call: The procedure that sets the call up
steps:
  - {run: $call, as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12", 13: "13"}}
  - {never: BYE, for: 1s, id: sequence.call-kept}
  - {never: BYE, until: "17", id: sequence.call-kept}
  - step: "14"
    send: INVITE
    by: scscf
    in: "2"
    headers: {Supported: "100rel, timer"}
    sdp:
      formats: [99, 100]
      remove: ["a=rtpmap:*", "a=fmtp:*", "a=ptime:*", "a=maxptime:*", "a=curr:*", "a=des:*", "a=conf:*"]
      replace: {"b=AS:*": "b=AS:37", "b=RS:*": "b=RS:300", "b=RR:*": "b=RR:900"}
      add:
        - a=rtpmap:99 AMR/8000/1
        - a=fmtp:99 mode-set=7; octet-align=1; max-red=0
        - a=rtpmap:100 telephone-event/8000
        - a=fmtp:100 0-15
        - a=ptime:20
        - a=maxptime:20
  - {step: "15", whenever: 100 INVITE, from: ue, conforms: A.2.2}
  - step: "16"
    expect: 200 INVITE
    from: ue
    answers: "14"
    conforms: {mtsi-answer: [AMR, PLAIN], A.3.1: [A2]}
    id: sequence.offer-answered
  - {step: "17", expect: ACK, from: network}
  - run: call-stays-up
