message: fallback-request
title: EXTENDED SERVICE REQUEST for an emergency call
clause: TS 24.301 9.9.3.27
rows:
  - {id: cs.fallback-type, field: service-type, is: 2, expected: mobile originating CS fallback emergency call (2)}
  - include: nas
