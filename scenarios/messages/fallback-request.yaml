message: fallback-request
title: EXTENDED SERVICE REQUEST for a call, which is an emergency call unless a condition says otherwise
clause: TS 24.301 9.9.3.27
conditions:
  NORMAL: {means: it is for a call that is no emergency call}
  EITHER: {means: "it may have the type of either call, as steps 8AA of 19.1.3 allow"}
rows:
  - {id: cs.fallback-type, unless: [NORMAL, EITHER], field: service-type, is: 2, expected: mobile originating CS fallback emergency call (2)}
  - {id: cs.fallback-type, when: EITHER, field: service-type, is: [0, 2], expected: "mobile originating CS fallback, for a normal call (0) or an emergency call (2)"}
  - {id: cs.normal-call, when: NORMAL, field: service-type, is: 0, expected: mobile originating CS fallback (0)}
  - include: nas
