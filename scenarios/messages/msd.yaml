message: msd
title: The minimum set of data in a request
clause: RFC 8147 6
rows:
  - use: ecall.msd
  - use: ecall.msd-size
  - use: ecall.msd-encoding
