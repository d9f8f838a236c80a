procedure: sec-agree-refused
title: A UE that has IMS security too tries that before GIBA
description: >-
  In a network that has only GIBA, the UE may first send a REGISTER that requires sec-agree, which gets 420.
clause: TS 33.203 T.7
label: GIBA
steps:
  - optional:
      - {step: "1", expect: REGISTER, where: [{list.Require: sec-agree}, {list.Proxy-Require: sec-agree}]}
      - {step: "2", expect: 420 REGISTER, answers: "1"}
