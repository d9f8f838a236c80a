procedure: emergency-pdn
title: The PDN for an emergency call
clause: TS 36.508 4.5A.4.3
label: EPS
steps:
  - {never: [REGISTER, INVITE], where: {emergency: true}, until: "9", layer: nas, id: eps.emergency-pdn}
  - step: "9"
    expect: [PDN CONNECTIVITY REQUEST, ATTACH REQUEST]
    where: {pdn: emergency}
    id: eps.emergency-pdn
    checks:
      - {id: eps.no-apn, field: apn, present: false, clause: TS 24.301 6.5.1.2}
  - {step: "10", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST, ATTACH ACCEPT], where: {pdn: emergency}, id: eps.emergency-pdn}
  - {step: "12", expect: [ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT, ATTACH COMPLETE], where: {pdn: emergency}, overlaps: true, id: eps.emergency-pdn}
