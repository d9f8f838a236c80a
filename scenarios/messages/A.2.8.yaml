message: A.2.8
title: BYE
clause: TS 34.229-1 A.2.8
conditions:
  A6: {means: "The call has no security associations, as under GIBA or without a registration", implied-if: {dialog.sa: none}}
  A8: {means: "The UE is on NR, so P-Access-Network-Info has to name an NR cell"}
rows:
  - {include: nr-access, when: A8}
  - include: in-dialog
  - {include: sec-agree, unless: A6, follows: &ports [invite.unprotected, invite.security-association]}
  - {include: no-sec-agree, when: A6, follows: *ports}
