# It stands between the first 200 and its ACK.
procedure: second-answer
title: A second fork answers too
description: If a second end answers the call too, the UE acknowledges that 200 and ends the second dialog with BYE.
clause: RFC 3261 13.2.2.4, TS 24.229 5.1.3.1
steps:
  - optional:
      - {expect: 200 INVITE, where: {dialog.forked: true}}
      - {expect: ACK, overlaps: true, id: sequence.ack}
      - {expect: BYE, where: {dialog.forked: true}, overlaps: true, id: sequence.bye}
