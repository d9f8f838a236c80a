message: A.2.19
title: INFO in an eCall
clause: TS 24.229 5.1.6.11.3, TS 34.229-1 A.2.19
conditions:
  A1: {means: A person has started the eCall, implied-if: {dialog.to: "urn:service:sos.ecall.manual"}}
  A2: {means: The vehicle has started the eCall automatically, implied-if: {dialog.to: "urn:service:sos.ecall.automatic"}}
  A3: {means: The INFO carries the new MSD that the PSAP has asked for}
  A4: {means: The INFO says that the UE cannot give what the PSAP has asked for}
  PROTECTED: {means: The call goes over security associations, implied-if: {dialog.sa: [normal, emergency]}}
rows:
  - include: dialog
  - {id: dialog.request-uri, field: request-uri.identity, is: "${dialog.target}"}
  - {id: dialog.cseq, if: {dialog.next-cseq: "*"}, field: cseq, is: "${dialog.next-cseq}"}
  - {id: ecall.info-package, field: list.Info-Package, is: EmergencyCallData.eCall.MSD}
  - {id: ecall.info-multipart, field: list.Content-Type, is: multipart/mixed}
  - {id: ecall.info-disposition, field: list.Content-Disposition, is: Info-Package}

  - {include: msd, when: A3, follows: ecall.info-multipart}
  - {id: ecall.by-reference, when: A3, if: {body.msd: true}, field: msd.disposition, is: by-reference, follows: ecall.info-multipart}
  # The table does not look inside the MSD.
  - {id: ecall.msd-activation, when: [A1, A3], if: {msd.id: "*"}, field: msd.automatic, is: false, warn: true, clause: EN 15722 table 2}
  - {id: ecall.msd-activation, when: [A2, A3], if: {msd.id: "*"}, field: msd.automatic, is: true, warn: true, clause: EN 15722 table 2}

  - {id: ecall.unable, when: A4, if: {body.control: false}, field: body.msd, is: false, expected: "it says that it is unable to, and sends no MSD"}
  - {use: ecall.control, when: A4, follows: [ecall.unable, ecall.info-multipart]}
  - {id: ecall.by-reference, when: A4, if: {body.control: true}, field: control.disposition, is: by-reference, follows: ecall.info-multipart}
  - {id: ecall.control-ref, when: A4, field: control.ref, is: "${control.request-id}", follows: &unread [ecall.unable, ecall.control]}
  - {id: ecall.unable, when: A4, field: control.success, is: "false", expected: an actionResult with success="false", follows: *unread}
  - {id: ecall.action-result, when: A4, field: control.action, is: send-data, follows: *unread}
  - {id: ecall.action-result, when: A4, field: control.reason, present: true, expected: the actionResult has a reason, follows: *unread}
  - id: ecall.known-reason
    when: A4
    if: {control.reason: "*"}
    field: control.reason
    is: [damaged, data-unsupported, security-failure, unable, unsupported]
    warn: true
    clause: RFC 8147 9.1.1.2

  # TS 24.229 asks for these, and the table does not.
  - {id: dialog.route, field: route, is: "${dialog.route}", warn: true, clause: RFC 3261 12.2.1.1}
  - {include: sec-agree, when: PROTECTED, warn: true}
  - {include: access-network, when: PROTECTED, warn: true}
