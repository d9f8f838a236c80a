id: ecall-486
title: A manual eCall gets 486 Busy Here
reference: TS 24.229 5.1.6.11.2
requires: {usim: true}

network:
  psap:
    # Unlike the refusal of 21.13 to 21.18, this one has no ack.
    # The delay shows a UE that goes to CS without waiting for the answer.
    - {receives: INVITE, delay: 300ms, respond: {status: 486}, msd-ack: none}

preamble:
  - ue: power-on
  - run: C.2

steps:
  - {run: no-strays, with: {to-cs: true}}
  - ue: ecall manual
  - {run: refused-ecall, with: {ecall: A20, refusal: 486 INVITE}}

covers:
  sequence.ack-failure: It acknowledges the 486
  cs.emergency-setup: Its second attempt is over CS
  cs.category: The CS call is marked as a manual eCall
not-covered:
  - The MSD that is sent in band on the CS call
  - A refusal that acknowledges the MSD
