id: 19.5.1
title: New initial emergency registration / UE obtains from the serving IP-CAN an IP address different than the IP address used for the emergency registration
reference: TS 34.229-1 19.5.1
edition: V17.0.0
applies: {nas: true}
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: e-utran}
    - {receives: [ATTACH REQUEST, PDN CONNECTIVITY REQUEST], after: detach, new-address: true}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2
  - run: emergency-call
  - run: C.32
  - {step: detach, epc: detach re-attach}
  - {expect: DETACH REQUEST, from: network, decides: true, warn: true, id: eps.detach}
  - {expect: DETACH ACCEPT, from: ue, id: eps.detach, clause: TS 24.301 5.5.2.3.2}
  - run: attach
  # The case does not say whether the UE registers again. One that does may have begun step 2.
  - optional:
      - {expect: REGISTER, where: {emergency: false, protected: false, deregisters: false}, conforms: {A.1.1: [A1]}, overlaps: true}
      - {expect: REGISTER, where: {emergency: false, protected: true}, conforms: {A.1.1: [A2]}, overlaps: true}
      - {expect: 200 REGISTER, where: {emergency: false}, overlaps: true}
    within: 5s

steps:
  - {step: "1", ue: dial-emergency}
  # Without an IPv6 pool the network has no second IPv6 address to give.
  - {run: emergency-pdn, with: {given: {pdn: emergency, pdn.new-address: true}, warn: true, id: eps.new-address}}
  - run: no-strays
  - run: C.20
    with: {first: DETACHED, takes: [{emergency: true}, {pdn: emergency}], answer: [{challenged: true, emergency: true}, {challenged: true, pdn: emergency}]}
    as: {1: "2", 2: "3", 3: "4", 4: "5"}
  - {run: C.22, as: {1: "6", 2: "7", 3: "8", 4: "9", 5: "10"}}
  - {run: C.32, as: {1: "13", 2: "14", 3: "15", 4: "16-17"}}

covers:
  eps.emergency-pdn: It requests the emergency PDN again
  sequence.register-first: It makes a new initial emergency registration, though the first has not expired
not-covered:
  - An address that changes while the PDN stays
