message: access-network
title: P-Access-Network-Info
clause: TS 24.229 5.1.2A.1.1, 7.2A.4
rows:
  - id: access-network.info
    field: p-access-network-info.complete
    is: true
    expected: P-Access-Network-Info with the access type and, for a 3GPP access, the cell
