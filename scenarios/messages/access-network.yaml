message: access-network
title: P-Access-Network-Info
clause: TS 24.229 5.1.2A.1.1, 7.2A.4
rows:
  - id: access-network.info
    field: p-access-network-info.complete
    is: true
    expected: P-Access-Network-Info with the access type and, for a 3GPP access, the cell
  - {use: access-network.form, if: {p-access-network-info.complete: true}, warn: true, follows: access-network.type}
  - id: access-network.type
    if: {p-access-network-info.complete: true, pdn.address: "*", access: e-utran}
    field: list.P-Access-Network-Info
    matches: "3GPP-E-UTRAN*"
    warn: {changed-system: false}
    follows: access-network.type
    expected: it names E-UTRAN, on which the UE has attached
    clause: TS 34.229-1 A.1.1 A31, A.2.1 A27
  - id: access-network.type
    if: {p-access-network-info.complete: true, pdn.address: "*", access: nr}
    field: list.P-Access-Network-Info
    matches: "3GPP-NR*"
    warn: true
    expected: it names NR, on which the UE has registered
    follows: access-network.type
    clause: TS 34.229-1 A.1.1 A32, A.2.1 A28
  # A stack that cannot see its cell is commonly set up with one of its home network.
  - id: access-network.plmn
    if: {p-access-network-info.complete: true, p-access-network-info.cell: "*", pdn.plmn: "*"}
    field: p-access-network-info.cell
    matches: ["${pdn.plmn}*", "${home-plmn}*"]
    warn: true
    expected: a cell of ${pdn.plmn}, where the UE has attached
    clause: TS 24.229 7.2A.4.3
