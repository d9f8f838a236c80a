message: emergency-setup
title: EMERGENCY SETUP
clause: TS 24.008 10.5.4.33
conditions:
  A20: {means: This is an eCall that a person has started}
  A21: {means: This is an eCall that the vehicle has started automatically}
  ALONE: {means: The eCall's bit has to be the only one in the service category; otherwise another only warns}
  POLICE: {means: "The network's 380 has named the police, so the service category should too"}
  OTHER: {means: "The UE has sent an ordinary SETUP in its place, which fails and has no category to check", implied-if: {setup-type: [normal, other]}}
rows:
  - {id: cs.emergency-setup, when: OTHER, field: setup-type, is: emergency, expected: EMERGENCY SETUP and not SETUP, follows: [cs.fallback-type, cs.service-type], clause: TS 24.008 5.2.1}
  - {id: cs.category, when: A20, unless: OTHER, field: category, has: ecall.manual, expected: "bit 6 of the service category, manual eCall, is set"}
  - {id: cs.category, when: A21, unless: OTHER, field: category, has: ecall.automatic, expected: "bit 7 of the service category, automatic eCall, is set"}
  - {id: cs.category, unless: [A20, A21], field: category, lacks: [ecall.manual, ecall.automatic], expected: neither eCall bit of the service category is set}
  - {id: cs.category-alone, when: A20, unless: ALONE, if: {category: ecall.manual}, field: category, is: ecall.manual, warn: true, clause: TS 36.523-1 11.3.5}
  - {id: cs.category-alone, when: A21, unless: ALONE, if: {category: ecall.automatic}, field: category, is: ecall.automatic, warn: true, clause: TS 36.523-1 11.3.5}
  - {id: cs.category-alone, when: [A20, ALONE], if: {category: ecall.manual}, field: category, is: ecall.manual, clause: TS 34.229-1 21.3.5}
  - {id: cs.category-alone, when: [A21, ALONE], if: {category: ecall.automatic}, field: category, is: ecall.automatic, clause: TS 34.229-1 21.14.5}
  # 19.3.2c does not read the category.
  - {id: cs.category-from-380, when: POLICE, unless: OTHER, field: category, is: police, warn: true, follows: cs.category, clause: TS 24.229 L.2.2.6}
  - use: cs.cell
  - include: nas
