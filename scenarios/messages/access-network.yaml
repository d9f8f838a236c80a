message: access-network
title: P-Access-Network-Info
clause: TS 24.229 5.1.2A.1.1, 7.2A.4
conditions:
  NR: {means: NAS has shown that the UE is on NR, implied-if: {access: nr, pdn.address: "*"}}
  E-UTRA: {means: NAS has shown that the UE is on E-UTRA, implied-if: {access: e-utran, pdn.address: "*"}}
  # A capture of one system's NAS does not show a move to the other.
  CURRENT:
    means: "That is sure to hold still: the NAS link names the cell, NAS has shown a move, or the UE is setting up a call on its emergency PDN"
    implied-if: [{serving-cell: "*"}, {changed-system: true}, {pdn: emergency, method: REGISTER, challenged: true}, {pdn: emergency, method: INVITE, dialog: none}]
  NAS: {means: NAS has given the UE its address, implied-if: {pdn.address: "*"}}
  SAYS-NR: {means: The header names NR, implied-if: {list.P-Access-Network-Info: "3GPP-NR*"}}
rows:
  - id: access-network.info
    field: p-access-network-info.complete
    is: true
    expected: P-Access-Network-Info with the access type and, for a 3GPP access, the cell
  - {include: nr-access, when: [NR, CURRENT]}
  - {include: nr-access, when: NR, unless: CURRENT, warn: true}
  - id: access-network.type
    when: [E-UTRA, CURRENT, SAYS-NR]
    if: {p-access-network-info.complete: true}
    field: list.P-Access-Network-Info
    matches: "3GPP-E-UTRAN*"
    expected: &e-utran it names E-UTRAN, on which the UE has attached
    clause: &a31 TS 34.229-1 A.1.1 A31, A.2.1 A27
  - id: access-network.type
    when: E-UTRA
    if: {p-access-network-info.complete: true}
    field: list.P-Access-Network-Info
    matches: "3GPP-E-UTRAN*"
    warn: true
    expected: *e-utran
    follows: access-network.type
    clause: *a31
  # A scenario may select another cell than the configuration does.
  - id: access-network.type
    unless: NAS
    if: {p-access-network-info.complete: true, configured-access: nr}
    field: list.P-Access-Network-Info
    matches: "3GPP-NR*"
    warn: true
    expected: it names NR, which the configuration selects
    follows: access-network.type
    clause: TS 34.229-1 A.1.1 A32, A.2.1 A28
  - {use: access-network.form, if: {p-access-network-info.complete: true}, warn: true, follows: access-network.type}
  # A stack that cannot see its cell is commonly set up with one of its home network.
  - id: access-network.plmn
    if: {p-access-network-info.complete: true, p-access-network-info.cell: "*", pdn.plmn: "*"}
    field: p-access-network-info.cell
    matches: ["${pdn.plmn}*", "${home-plmn}*"]
    warn: true
    expected: a cell of ${pdn.plmn}, where the UE has attached
    clause: TS 24.229 7.2A.4.3
