message: response
title: What every response of the UE has
clause: RFC 3261 8.2.6.2, TS 34.229-1 A.3.1
rows:
  - {id: response.request, field: request.method, present: true, expected: the branch or Call-ID of a request of the network}
  - {id: response.via, field: via.path, is: "${request.via.path}"}
  - {id: response.from, field: from, is: "${request.from}"}
  - {id: response.from, field: from.tag, is: "${request.from.tag}"}
  - {id: response.to, field: to, is: "${request.to}"}
  - {id: response.to, if: {request.to.tag: "*"}, field: to.tag, is: "${request.to.tag}"}
  - {id: response.call-id, field: call-id, is: "${request.call-id}"}
  - {id: response.cseq, field: cseq, is: "${request.cseq}"}
  - id: response.security-association
    field: sa
    is: "${request.sa}"
    expected: it takes the SAs of its request (${request.sa}); over UDP, from port-c to port-s
    clause: TS 33.203 7.1
  - {use: eps.ims-bearer, if: {emergency: false, request.method: "*"}}
  - {use: eps.emergency-bearer, if: {emergency: true}}
  - {use: security.esp, if: {protected: true}, derails: true}
  - include: well-formed
