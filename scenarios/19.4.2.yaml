id: 19.4.2
title: Emergency call without emergency registration / EPS / UE contains an ISIM or USIM / UE is in state EMM-REGISTERED.LIMITED-SERVICE
reference: TS 34.229-1 19.4.2
edition: V17.0.0
applies: {nas: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: e-utran, cs-cell: false}
    - {receives: TRACKING AREA UPDATE REQUEST, after: B, reject: 15}    # no suitable cells
    - {receives: ATTACH REQUEST, where: {attach-type: [1, 2]}, after: B, reject: 15}
    - {sends: ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST, linger: 5s}    # the time for step 9
  pcscf:
    - {receives: REGISTER, after: B, respond: {status: 403, alternative-service: anonymous-emergencycall}}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2
  - {step: B, epc: cell other-area}
  # A UE that stays in cell A has normal service, so the run stops without a verdict.
  - {expect: TRACKING AREA UPDATE REQUEST, conforms: nas, decides: true, warn: true, id: eps.tracking-area-update, clause: TS 24.301 5.5.3.2.2}
  - {expect: TRACKING AREA UPDATE REJECT}

steps:
  - run: no-strays
  - {never: REGISTER, where: [{emergency: true}, {pdn: emergency}], id: sequence.no-register, clause: TS 24.229 L.2.2.6}
  - {step: "1", ue: dial-emergency}
  - run: emergency-attach
  - {run: C.22, with: {invite: A6}, as: {1: "2", 2: "3", 3: "4", 4: "5", 5: "6"}}
  - {step: 6A, ue: hangup}
  - {step: 6B, expect: BYE, where: {dialog.forked: false}, conforms: A.2.8, id: sequence.bye}
  - {step: 6C, expect: 200 BYE, answers: 6B, overlaps: true}
  - either:
      - - {step: "9", expect: DETACH REQUEST, from: ue, where: {detached: true}, conforms: nas}
      # The table lacks this way, in which the PDN takes the call's bearer with it.
      - - {expect: PDN DISCONNECT REQUEST, where: {pdn: emergency}, conforms: nas}
        - {run: bearer-release, with: {default: true}}
      - - {step: "10", expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, within: 10s, id: eps.bearer-release}
        - {step: "11", expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, conforms: nas, unless: {detached: true}, id: eps.bearer-release}

covers:
  eps.emergency-pdn: It asks for emergency bearers although it has no service
  eps.emergency-attach: It does so in an emergency attach
  sequence.no-register: It tries no emergency registration
  invite.from-anonymous: The INVITE is anonymous
  sequence.ack: It completes the call
  sequence.bye: It releases the call when the user hangs up
  eps.bearer-release: It accepts the end of the call's bearer, unless it has detached
not-covered:
  - Cell selection, and the list of forbidden tracking areas
