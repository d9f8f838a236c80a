message: ecall
title: What the INVITE of any eCall has
clause: TS 24.229 5.1.6.11.2
rows:
  - include: msd
  - use: ecall.msd-disposition
  - {id: ecall.accept, field: list.Accept, has: application/EmergencyCallData.Control+xml}
  - {id: ecall.recv-info, field: list.Recv-Info, has: EmergencyCallData.eCall.MSD}
  - {id: ecall.msd-identifier, if: {msd.id: "*"}, field: msd.id, is: 1, warn: true, clause: EN 15722 table 2}
