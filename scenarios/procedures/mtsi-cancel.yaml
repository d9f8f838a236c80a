procedure: mtsi-cancel
title: The user gives up an MTSI call that rings
description: >-
  The UE's call rings and nobody answers. The user hangs up, so the UE sends CANCEL and acknowledges the 487. The
  scenario has to give scscf the rule {receives: INVITE, reliable: [183, 180], accept: false}.
clause: TS 34.229-1 12.28, TS 24.229 5.1.3.1
parameters:
  dial: dial +15550100199
  media: []
meanings:
  dial: The action by which the user starts the call
  media: The conditions of mtsi-offer and mtsi-next-offer, such as VIDEO
steps:
  - run: mtsi-ringing
    with: {dial: $dial, offer: $media, agreed: $media}
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11"}
  - run: call-stays-up
  - {step: "11A", ue: hangup}
  - step: "12"
    expect: CANCEL
    conforms: {A.2.15: [FIRST]}
    id: sequence.cancel
    # It is asked for where it applies, and from release 13 on; A.2.15 has no such row.
    checks:
      - {id: cancel.reason, field: list.Reason, has: RELEASE_CAUSE, warn: true}
      - {id: cancel.reason, if: {list.Reason: RELEASE_CAUSE}, field: header.Reason, matches: "*;*cause*=*", expected: Reason has a cause, warn: true}
  - {step: "13", expect: 200 CANCEL, answers: "12"}
  - {step: "14", expect: 487 INVITE, answers: "2"}
  - {step: "15", expect: ACK, conforms: A.2.7, overlaps: true, id: sequence.ack-failure}
  - run: bearer-release
