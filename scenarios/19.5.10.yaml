id: 19.5.10
title: Deregistration upon emergency registration expiration
reference: TS 34.229-1 19.5.10
edition: V17.0.0
requires: {usim: true}
parameters:
  idle-expiry: 100s
  idle-call-length: 20s    # less than half of that

network:
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: $idle-expiry}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {step: C.20, run: C.20}
  - {never: REGISTER, where: {emergency: true, deregisters: true}, id: sequence.emergency-registration-kept, clause: TS 24.229 5.1.6.6}
  - {never: REGISTER, where: &refresh {emergency: true, deregisters: false}, until: "23-24", id: sequence.no-idle-refresh, clause: TS 24.229 5.1.6.4}
  - {run: C.22, as: {1: C.22/1}}
  - {never: BYE, where: {dialog.forked: false}, for: $idle-call-length, after: C.22/1, id: sequence.call-kept}
  - {run: C.32, as: {1: "18", 2: "19", 3: "20", 4: "21-22"}}
  - {step: "23-24", run: emergency-pdn-release}
  - {step: "25", never: REGISTER, where: *refresh, for: $idle-expiry, after: C.20, id: sequence.no-idle-refresh, clause: TS 24.229 5.1.6.4}

covers:
  sequence.no-idle-refresh: With no call, it lets its emergency registration expire
  sequence.emergency-registration-kept: It does not de-register either
