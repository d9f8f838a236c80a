id: cs-after-380
title: An ordinary call gets 380 in a network that has no emergency bearers
reference: TS 24.229 5.1.3.1, TS 23.167 H.5
requires: {usim: true}

network:
  epc:
    - {sends: [CELL INFORMATION, ATTACH ACCEPT], emergency-bearers: false}
  pcscf:
    - receives: INVITE
      where: {emergency: false}
      delay: 300ms    # shows a UE that goes to CS without waiting for the answer
      respond:
        status: 380
        alternative-service: none
        # A UE that is not told a service of the CS domain may dial the number there instead.
        headers: {Contact: "<urn:service:sos.ambulance>"}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - {never: [PDN CONNECTIVITY REQUEST, PDU SESSION ESTABLISHMENT REQUEST, REGISTER, INVITE], where: [{pdn: emergency}, {emergency: true}], id: cs.first-attempt, clause: TS 23.167 H.5}
  - {never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "2", id: cs.after-refusal}
  - ue: dial +15550100199
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A1, A4], dialled-number: []}}
  - {step: "2", expect: 380 INVITE, answers: "1"}
  - {step: "3", run: failure-ack}
  - run: cs-fallback
  - run: cs-call

covers:
  sequence.ack-failure: It acknowledges the 380
  cs.first-attempt: It makes no emergency attempt over IMS
  cs.emergency-setup: It makes an emergency call over CS
not-covered:
  - Authentication and ciphering in the CS domain
