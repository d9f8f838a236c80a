# Unlike 19.5.10 it takes seconds, keeps the emergency PDN, and has a second call.
id: call-after-expiry
title: A second emergency call, after the emergency registration has expired
reference: TS 24.229 5.1.6.1, 5.1.6.4
requires: {usim: true}

network:
  pcscf:
    # The registration expires even for a UE that tries to refresh it.
    - {receives: REGISTER, where: {sa: emergency, sa.state: current}, drop: true}
  scscf:
    - {sends: 200 REGISTER, where: {emergency: true}, times: 1, expires: 10s}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: no-strays
  - ue: dial-emergency
  - run: emergency-pdn
  - {step: "1", run: C.20}
  - run: C.22
  - run: C.33
  - {step: "2", never: REGISTER, where: {emergency: true, deregisters: false}, for: 11s, after: "1", id: sequence.no-idle-refresh}
  - {step: "3", ue: dial-emergency}
  # A refresh that step 2 failed is not the new registration.
  - {run: C.20, with: {takes: {protected: false}}}
  - run: C.22
  - run: C.32

covers:
  sequence.no-idle-refresh: With no call, it does not refresh its emergency registration
  sequence.register-first: It registers anew before its next call
