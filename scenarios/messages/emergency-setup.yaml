message: emergency-setup
title: EMERGENCY SETUP
clause: TS 24.008 10.5.4.33
conditions:
  A20: {means: a manual eCall}
  A21: {means: an automatic eCall}
rows:
  - {id: cs.category, when: A20, field: category, has: ecall.manual, expected: "bit 6 of the service category, manual eCall, is set"}
  - {id: cs.category, when: A21, field: category, has: ecall.automatic, expected: "bit 7 of the service category, automatic eCall, is set"}
  - {id: cs.category, unless: [A20, A21], field: category, lacks: [ecall.manual, ecall.automatic], expected: neither eCall bit of the service category is set}
  - {id: cs.category-alone, when: A20, if: {category: ecall.manual}, field: category, is: ecall.manual, warn: true, clause: TS 36.523-1 11.3.5}
  - {id: cs.category-alone, when: A21, if: {category: ecall.automatic}, field: category, is: ecall.automatic, warn: true, clause: TS 36.523-1 11.3.5}
  - use: cs.cell
  - include: nas
