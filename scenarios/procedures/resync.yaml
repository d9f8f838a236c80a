# Each run starts with a fresh network, so a real USIM often finds the first SQN too low.
procedure: resync
title: SQN resynchronisation, if the USIM asks for it
description: A UE whose USIM finds the challenge's sequence number too old may report that, and gets a new challenge.
clause: TS 24.229 5.1.1.5.3
label: AKA
steps:
  - optional:
      - {step: "1", expect: REGISTER, where: {resync: true}}
      - {step: "2", expect: 401 REGISTER, answers: "1"}
