# A table includes this one before access-network, which then does not name the same mistake again.
message: nr-access
title: P-Access-Network-Info on NR
clause: TS 24.229 7.2A.4.3, TS 34.229-1 A.2.1 A28
rows:
  - id: access-network.type
    if: {p-access-network-info.complete: true}
    field: list.P-Access-Network-Info
    matches: "3GPP-NR*"
    expected: it names NR, on which the UE is
    follows: access-network.type
  # With the PLMN, a cell of NR has 20 or 21 digits, and one of E-UTRA 16 or 17.
  - id: access-network.type
    if: {p-access-network-info.complete: true, list.P-Access-Network-Info: "3GPP-NR*"}
    field: p-access-network-info.cell
    matches: "??????????????????*"
    expected: "a cell of NR: MCC, MNC, 6 hex digits of the tracking area and 9 of the cell"
    follows: access-network.type
