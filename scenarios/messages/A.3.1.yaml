message: A.3.1
title: 200 from the UE
clause: RFC 3261 8.2.6.2, TS 34.229-1 A.3.1
conditions:
  A2: {means: The 200 accepts an INVITE or an UPDATE of an MTSI call}
  A22: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
  STANDALONE: {means: "The 200 answers a MESSAGE, so a missing P-Access-Network-Info only warns", implied-if: {method: MESSAGE}}
  PLAIN: {means: The UE is set not to use preconditions}
rows:
  - include: response
  - {include: nr-access, when: A22}
  - {include: access-network, unless: STANDALONE}
  - {include: access-network, when: STANDALONE, warn: true}
  - {id: response.to-tag, when: STANDALONE, field: to.tag, present: true, follows: response.to}
  - {include: dialog-response, when: A2}
  - {include: no-preconditions, when: PLAIN}
  - include: own-addresses
