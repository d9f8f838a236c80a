message: no-preconditions
title: A message of a UE that is set not to use preconditions
clause: TS 24.229 5.1.3.1, 5.1.4.1
rows:
  - {id: sdp.no-preconditions, field: preconditions, is: false, expected: no precondition lines}
  - {id: sdp.no-preconditions, field: list.Require, lacks: precondition, follows: sdp.no-preconditions}
