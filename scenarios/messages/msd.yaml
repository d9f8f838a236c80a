message: msd
title: The minimum set of data in a request
clause: RFC 8147 6
rows:
  - use: ecall.msd
  - use: ecall.msd-size
  - use: ecall.msd-encoding
  # A PSAP takes a test call for no emergency.
  - {id: ecall.msd-not-test, if: {msd.id: "*"}, field: msd.test, is: false, expected: the MSD does not say test call, clause: EN 15722 table 2}
  - {use: ecall.msd-consistent, if: {msd.id: "*"}, warn: true, follows: ecall.msd-size}
