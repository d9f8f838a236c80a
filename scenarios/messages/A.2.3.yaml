message: A.2.3
title: 183 from the UE
clause: RFC 3262 3, TS 34.229-1 A.2.3
rows:
  - include: response
  - include: dialog-response
  - {id: response.reliable, field: list.Require, has: 100rel, derails: true}
  - {id: response.reliable, field: header.RSeq, above: 0, expected: it has an RSeq, derails: true, follows: response.reliable}
  - {id: response.icsi, field: contact.icsi, has: "urn:urn-7:3gpp-service.ims.icsi.mmtel", follows: response.contact}
  # TS 24.229 5.1.2A.2 asks for it, and the table does not.
  - {include: access-network, warn: true}
  - include: own-addresses
