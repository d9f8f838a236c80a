message: challenge-report
title: What the report of a bad challenge has beside A.1.1
clause: TS 24.229 5.1.1.5.3, TS 34.229-1 9.1, 9.2
conditions:
  SQN: {means: "The challenge's sequence number was out of range, so the UE has to send AUTS"}
rows:
  - {id: register.call-id, field: call-id, is: "${registration.call-id}"}
  - {id: register.next-cseq, field: cseq, is: "${registration.next-cseq}"}
  # A.1.1 compares the offer with the last one.
  - {id: register.new-spi-c, if: {registration.earlier-spi-c: "*"}, field: security-client.spi-c, is-not: "${registration.earlier-spi-c}"}
  - {id: register.new-spi-s, if: {registration.earlier-spi-s: "*"}, field: security-client.spi-s, is-not: "${registration.earlier-spi-s}"}
  - {id: register.new-port-c, if: {registration.earlier-port-c: "*"}, field: security-client.port-c, is-not: "${registration.earlier-port-c}"}
  - {id: register.sqn-failure, when: SQN, field: auth.auts, matches: "?*", expected: Authorization has auts}
  - {id: register.auth-opaque, when: SQN, field: auth.opaque, is: "${challenge.opaque}"}
  # 9.2 does not read its value.
  - {use: register.auts, when: SQN, if: {auth.auts: "?*"}, warn: true}
