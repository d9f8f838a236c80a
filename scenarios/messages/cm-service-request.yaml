message: cm-service-request
title: CM SERVICE REQUEST
clause: TS 24.008 10.5.3.3
conditions:
  NORMAL: {means: "The request is for an ordinary call, and not for an emergency call"}
rows:
  - include: nas
  - {id: cs.service-type, unless: NORMAL, field: cm-service-type, is: 2, expected: emergency call establishment (2), follows: cs.fallback-type, clause: TS 36.523-1 11.3.5}
  - {id: cs.normal-call, when: NORMAL, field: cm-service-type, is: 1, expected: mobile originating call establishment (1), follows: cs.normal-call}
