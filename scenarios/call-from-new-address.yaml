# Unlike in 19.5.1 the UE stays attached, and loses only its emergency PDN.
id: call-from-new-address
title: A second emergency call, after the emergency PDN has got another address
reference: TS 24.229 5.1.6.2A
requires: {usim: true}

network:
  epc:
    - {sends: CELL INFORMATION, access: e-utran}
    - {receives: PDN CONNECTIVITY REQUEST, where: {pdn: emergency}, new-address: true}
  psap:
    - {receives: INVITE, preconditions: false}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - run: emergency-call
  - run: C.32
  - {step: "1", epc: release emergency}
  - {step: "1", expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, where: {default-bearer: true}, decides: true, id: eps.bearer-release}
  - {step: "1", expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, where: {default-bearer: true}, id: eps.bearer-release}
  - {step: "2", ue: dial-emergency}
  - {never: [REGISTER, INVITE], where: {emergency: true}, until: "3", id: eps.emergency-pdn}
  - {step: "3", expect: PDN CONNECTIVITY REQUEST, where: {pdn: emergency}, id: eps.emergency-pdn}
  # Without an IPv6 pool the network has no second IPv6 address to give.
  - {step: "4", expect: ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, where: {pdn.new-address: true}, within: 2s, warn: true, id: eps.new-address}
  - run: no-strays
  - run: C.20
  - run: C.22
  - {expect: RTP, layer: rtp, overlaps: true, id: media.begins, clause: RFC 3264 7}
  - run: C.32

covers:
  eps.emergency-pdn: It requests the emergency PDN for each call
  sequence.register-first: It makes a new initial emergency registration, though the first has not expired
  eps.emergency-bearer: It sends from the address that it has now
  media.begins: A UE that sent audio in the first call does so in the second
not-covered:
  - An address that changes while the PDN stays
