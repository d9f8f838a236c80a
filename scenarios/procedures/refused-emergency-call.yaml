procedure: refused-emergency-call
title: An emergency call that the network refuses, and its second attempt over CS
description: >-
  The user dials, and the UE registers for emergency and sends its INVITE. It acknowledges the refusal, and only then
  calls over CS.
clause: TS 34.229-1 19.1.3
parameters:
  refusal: 380 INVITE
  fallback-within: 2s
  because: TS 24.229 5.1.6.8.3
meanings:
  refusal: The response with which the network refuses the call
  fallback-within: How soon after the refusal a request for CS fallback has to come
  because: The clause that sends the UE to CS, which a failure cites
steps:
  - run: to-cs
  - {step: "7", never: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, EMERGENCY SETUP, SETUP], until: "7", id: cs.after-refusal}
  - {step: "1", ue: dial-emergency}
  - run: emergency-pdn
  - {run: C.20, as: {1: "2", 2: "3", 3: "4", 4: "5"}}
  - {step: "6", expect: INVITE, conforms: {A.2.1: [A4, A7]}, id: sequence.emergency-invite}
  - {step: "7", expect: $refusal, answers: "6"}
  - {step: "8", run: failure-ack}
  # A request of 8Aa1 may follow one of 8AA.
  - {step: 8Aa1, whenever: EXTENDED SERVICE REQUEST, conforms: {fallback-request: [EITHER]}}
  # 8AAa to 8AAc differ only in how far the deactivation gets.
  - within: $fallback-within
    optional:
      - {step: 8AAa1, expect: PDN DISCONNECT REQUEST, conforms: nas, id: cs.fallback}
      - {step: 8AAa2, expect: DEACTIVATE EPS BEARER CONTEXT REQUEST, optional: true, id: eps.bearer-release}
      - {step: 8AAa3, expect: DEACTIVATE EPS BEARER CONTEXT ACCEPT, optional: true, conforms: nas, id: eps.bearer-release}
      - optional:
          - {step: 8AAa4, expect: EXTENDED SERVICE REQUEST, conforms: {fallback-request: [EITHER]}, id: cs.fallback}
          - {run: cs-redirect, as: {1: 8Aa2}}
  # With the ordinary service type this is 8AAd1.
  - optional:
      - {step: 8Aa1, expect: EXTENDED SERVICE REQUEST, after: "7", within: $fallback-within, conforms: {fallback-request: [EITHER]}, id: cs.fallback-in-time}
      - {run: cs-redirect, as: {1: 8Aa2}}
  - {run: cs-call, with: {because: $because}, as: {1: 9a1, 2: 9a1, 3: 9a2, 4: 9a3}}
  - {run: cs-registration, as: {1: 9b4}}
