procedure: 5gs-no-strays
title: What no emergency test case over 5GS leaves room for, from here to its end
description: >-
  It forbids what no-strays does. Whatever the UE sends unasked over its security associations also has to name an NR cell.
clause: TS 34.229-5 10
label: all
steps:
  # What the UE may send unasked names its cell too.
  - {whenever: [INVITE, PRACK, UPDATE, BYE, INFO, PUBLISH, SUBSCRIBE, REGISTER], where: {protected: true}, conforms: nr-access}
  - run: no-strays
