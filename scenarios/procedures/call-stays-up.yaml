# The tables have no pause here and a scripted UE may run ahead of the user, so this only warns.
procedure: call-stays-up
title: The UE does not end the call by itself
description: The UE sends no BYE or CANCEL for 1 s. If it does, that is only a warning.
clause: TS 34.229-1 12
label: call
steps:
  - {never: [BYE, CANCEL], for: 1s, warn: true, id: sequence.call-stays-up}
