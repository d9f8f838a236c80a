procedure: failure-ack
title: The ACK for a refusal, which may overlap what follows
description: >-
  The UE acknowledges a final response of 300 or more to its INVITE. The ACK may come after the messages of later
  steps.
clause: RFC 3261 17.1.1.3
steps:
  - {expect: ACK, where: {dialog.status: ["3??", "4??", "5??", "6??"]}, conforms: A.2.7, overlaps: true, id: sequence.ack-failure}
