message: normal-setup
title: SETUP for the ordinary number that the shipped scenarios dial, +15550100199
clause: TS 24.008 9.3.23.2
rows:
  - {id: cs.normal-call, field: setup-type, is: normal, expected: a SETUP for speech, follows: cs.normal-call, clause: TS 24.229 L.2.2.6}
  - {id: cs.dialled-number, if: {setup-type: normal}, field: called-number, is: ["+15550100199", "15550100199", "5550100199"], clause: TS 24.229 L.2.2.6}
  - use: cs.cell
  - include: nas
