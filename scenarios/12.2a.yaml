id: "12.2a"
title: MO Call with preconditions at both originating UE and terminating UE - 504 Server Time-out
reference: TS 34.229-1 12.2a
edition: V17.0.0
applies: {mtsi: true, preconditions: true}
requires: {usim: true}

network:
  scscf:
    - {receives: REGISTER, where: {declared.sec-agree: false}, challenge: none}
    - receives: INVITE
      times: 1
      respond:
        status: 504
        reason: Server Time-out
        headers: {P-Asserted-Identity: "<sip:scscf.3gpp.org;lr>"}
        alternative-service: initial-registration

preamble:
  - ue: power-on
  - run: registered

steps:
  - run: C.5
  - run: mtsi-restoration
    as: {1: "1", 2: "2", 3: "3", 4: "4", 5: "5", 6: "6", 7: "7", 8: "8", 9: "9", 10: "10", 11: "11", 12: "12"}

covers:
  sequence.restoration: It makes an initial registration after the 504
  sequence.ack-failure: It acknowledges the 504
not-covered:
  - The rows of annex A for SRVCC from CS, and the Feature-Caps that a UE with SRVCC gets
