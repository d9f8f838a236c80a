# Clauses 8 to 11. faults.yaml explains the keys.

groups:
  - &refreshing ["8.2", "8.12"]
  - &leaving ["8.3", "8.13"]
  - &giba ["8.10", "8.11"]
  - &reporting ["9.1", "9.2"]

scenarios:
  optional-leaving:
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{ue: deregister}, {optional: [{run: C.30}], within: 5s}, {wait: 1s}]
  re-registration:
    network: {scscf: [{sends: 200 REGISTER, times: 1, expires: 20s}]}
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{run: C.46}]

proofs:
  # Initial registration.
  - {fault: registers-default-identity, fails: register.identity, in: ["8.1", *giba]}
  - {fault: normal-wrong-username, fails: register.auth-username, in: ["8.1", "8.11"]}
  - {fault: normal-short-expiry, fails: register.expires, in: ["8.1", "8.10"]}
  - {fault: register-no-smsip, fails: register.smsip, in: ["8.1", "8.10"]}
  - {alter: ['^REGISTER', ';video', ''], ue: {video: true}, warns: register.video, in: ["8.1", "8.10"]}
  - {fault: normal-res-as-hex, fails: register.auth-response, in: ["8.1", "9.2"]}
  - {fault: normal-md5-only, fails: register.security-client, in: ["8.1", "8.11"]}
  - {fault: esp-other-algorithm, fails: sequence.answer-challenge, in: ["8.1", 8.1-md5]}
  - {fault: normal-answer-unprotected, fails: register.security-association, in: ["8.1", "9.2"]}
  - {fault: subscribe-unprotected, fails: subscribe.security-association, in: "8.1"}
  - {fault: no-subscribe, fails: sequence.subscribe, in: ["8.1", *giba, "10.1"]}
  - {fault: subscribes-barred-identity, fails: subscribe.default-identity, in: ["8.1", "8.10"]}
  - {fault: subscribe-no-service-route, fails: subscribe.route, in: ["8.1", "8.10"]}
  - {fault: forgets-subscription, fails: sequence.notify-answered, in: "8.1"}
  - {fault: ignores-every-notify, fails: sequence.notify-answered, in: ["8.1", *giba]}
  - {alter: ['^REGISTER', '(, ipsec-3gpp;alg=hmac-md5-96[^,]*)+', ''], warns: register.offers-md5, in: 8.1-md5}
  - {alter: ['^REGISTER', '^REGISTER', 'OPTIONS'], fails: sequence.register, in: "8.1"}
  - {alter: ['^SUBSCRIBE', 'Contact: <[^>]*>', '<kept>', '^REGISTER[^]*(Contact: <[^>]*>)'], warns: subscribe.gruu, in: ["8.1", "8.10"]}
  # Only a UE that declares IMS security fails for having none.
  - {ue: {sec-agree: false}, declares: {sec-agree: true}, fails: register.ims-security, in: ["8.1", "9.1"]}

  # GIBA.
  - {fault: giba-with-authorization, fails: register.no-authorization, in: *giba}
  - {fault: no-giba-fallback, fails: sequence.register-again, in: "8.11"}
  - {alter: ['^REGISTER', 'Expires:', "Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;spi-c=300;spi-s=301;port-c=7;port-s=8\r\nExpires:"], fails: register.no-security-client, in: "8.10"}
  - {alter: ['^REGISTER', 'Expires:', "Proxy-Require: sec-agree\r\nExpires:"], fails: sec-agree.no-proxy-require, in: "8.10"}
  - alter: ['^REGISTER', '(From: <)[^>]*([^]*To: <)[^>]*', '$1sip:a@example.org$2sip:a@example.org']
    config: {subscribers: [{imsi: "001010000000001", auth: giba, impu: "sip:a@example.org"}]}
    fails: register.identity
    in: "8.10"

  # Refreshes.
  - {fault: normal-refreshes-late, fails: sequence.refresh-in-time, in: [*refreshing, "8.16", "11.2"]}
  - {fault: ignores-granted-expiry, fails: sequence.refresh-in-time, in: *refreshing}
  - {fault: refreshes-long-registration-late, fails: sequence.long-refresh-in-time, in: *refreshing}
  - {fault: keeps-first-expiry, fails: sequence.refresh-in-time, in: "11.2"}
  - {fault: keeps-first-expiry, warns: register.refresh-due, in: *refreshing}
  - {fault: refreshes-default-identity, fails: register.same-identity, in: "8.2"}
  - {fault: refreshes-default-identity, fails: register.identity, in: "8.12"}
  - {fault: normal-refresh-unprotected, fails: register.security-association, in: ["8.2", "11.2"]}
  - {fault: normal-refresh-no-verify, fails: sec-agree.verify, in: ["8.2", re-registration]}
  - {fault: normal-refresh-keeps-offer, fails: [register.new-spi-c, register.new-spi-s, register.new-port-c], in: ["8.2", "8.16", "11.2"]}
  - {fault: normal-refresh-keeps-offer, warns: [register.new-spi-c, register.new-spi-s, register.new-port-c], in: "8.3"}
  - {alter: ['^REGISTER[^]*nc=00000002', 'Authorization: [^\r]*', '<kept>', '(Authorization: [^\r]*nc=00000001[^\r]*)'], warns: register.auth-next-nc, in: "8.2"}
  - {alter: ['^REGISTER[^]*nc=00000004', 'Security-Client: [^\r]*', '<kept>', '^REGISTER[^]*(Security-Client: [^\r]*)[^]*nc=00000001'], fails: [register.new-spi-c, register.new-spi-s, register.new-port-c], in: "8.2"}
  - {fault: ignores-423, fails: sequence.register-again, in: ["8.4", "8.16"]}
  - {fault: ignores-min-expires, fails: register.min-expires, in: ["8.4", "8.16"]}
  - {fault: retry-same-cseq, fails: register.cseq, in: "8.4"}
  - {alter: ['^REGISTER[^]*nc=00000002', '(Security-Client: [^\r]*)alg=hmac-md5-96', '$1alg=md5'], warns: register.offer-entries, in: "8.16"}

  # De-registration.
  - {fault: never-deregisters, fails: sequence.deregister, in: *leaving}
  - {fault: deregisters-other-contact, fails: deregister.contact, in: [*leaving, optional-leaving]}
  - {fault: unsubscribe-same-cseq, fails: subscription.cseq, in: [*leaving, optional-leaving]}
  - {fault: unsubscribe-no-to-tag, fails: subscription.to, in: *leaving}
  - {alter: ['^REGISTER[^]*Expires: 0', '(Contact: <[^>]*)>', '$1;transport=udp>'], warns: deregister.contact, verdict: PASS, in: "8.3"}
  - {alter: ['^REGISTER[^]*Expires: 0', ' nonce="[^"]*"', ' nonce=""'], warns: deregister.authorization, in: "8.3"}
  - {alter: ['^SUBSCRIBE[^]*Expires: 0', 'Call-ID: ', 'Call-ID: x'], ue: &unsubscribes {unsubscribes: true}, fails: subscription.call-id, in: "8.3"}
  - {alter: ['^SUBSCRIBE[^]*Expires: 0', 'sip:scscf', 'sip:other'], ue: *unsubscribes, fails: subscription.request-uri, in: "8.3"}
  - {alter: ['^SUBSCRIBE[^]*Expires: 0', ';tag=', ';tag=x'], ue: *unsubscribes, fails: subscription.from, in: "8.3"}
  - {alter: ['^SUBSCRIBE[^]*Expires: 600000', 'Event:', "Session-ID: 0123456789abcdef0123456789abcdef\r\nEvent:"], ue: *unsubscribes, fails: subscription.session-id, in: "8.3"}

  # The card, and the network's NOTIFYs.
  - {fault: deregisters-on-card-refresh, fails: sequence.registration-kept, in: "8.15"}
  - {fault: stays-deregistered, fails: sequence.register-again, in: "8.15"}
  - {fault: ignores-card-refresh, fails: register.refreshed-card, in: "8.15"}
  - {alter: ['^REGISTER sip:refreshed[^]*response=""', '(username="\d+@)refreshed\.', '$1'], fails: register.refreshed-card, in: "8.15"}
  - {alter: ['^SUBSCRIBE sip:[^ ]*@refreshed', '@refreshed\.([^]*From: [^\r]*)@refreshed\.([^]*To: [^\r]*)@refreshed\.', '@$1@$2@'], fails: subscribe.identity, in: "8.15"}
  - {fault: registers-after-rejection, fails: sequence.stays-deregistered, in: "11.1"}
  - {fault: registers-after-rejection, ue: {giba: true, sec-agree: false}, fails: sequence.stays-deregistered, in: "11.1"}
  - {fault: refreshes-on-rejection, fails: sequence.stays-deregistered, in: "11.1"}
  - {fault: ignores-notify, fails: sequence.notify-answered, in: ["8.15", "11.1"]}
  - {fault: notify-answer-unprotected, fails: response.security-association, in: "11.1"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: 2 NOTIFY', 'z9hG4bK', 'z9hG4bKx'], fails: sequence.notify-answered, in: ["8.15", "11.1", "11.2"]}
  - {fault: ignores-shortened-expiry, fails: sequence.refresh-in-time, in: "11.2"}
  - {alter: ['^SIP/2.0 200[^]*CSeq: 2 NOTIFY', '200 OK', '481 Gone'], fails: sequence.notify-answered, in: "11.2"}

  # Bad challenges.
  - {fault: accepts-bad-mac, fails: sequence.challenge-refused, in: "9.1"}
  - {fault: accepts-old-sqn, fails: sequence.challenge-refused, in: "9.2"}
  - {fault: answers-only-one-challenge, fails: sequence.report-challenge, in: "9.1"}
  - {fault: answers-only-one-challenge, fails: sequence.answer-challenge, in: "9.2"}
  - {fault: mac-failure-with-response, fails: register.mac-failure, in: "9.1"}
  - {fault: report-without-auts, fails: register.sqn-failure, in: "9.2"}
  - {fault: report-keeps-offer, fails: [register.new-spi-c, register.new-spi-s, register.new-port-c], in: *reporting}
  - {fault: report-new-call-id, fails: register.call-id, in: *reporting}
  - {fault: auts-as-hex, warns: register.auts, in: "9.2"}
  - {fault: report-same-cseq, fails: register.next-cseq, in: *reporting}
  - {alter: ['^REGISTER[^]*CSeq: [34] ', '(Security-Client: [^\r]*?)spi-c=\d+', '$1<kept>', '^REGISTER[^]*CSeq: 1 [^]*?(spi-c=\d+)'], fails: register.new-spi-c, in: "9.1"}

  # A refused subscription.
  - {fault: ignores-retry-after, fails: sequence.retry-after, in: "10.1"}
  - {fault: never-resubscribes, fails: sequence.subscribe-again, in: "10.1"}
  - {fault: resubscribes-with-same-call-id, fails: subscribe.new-call-id, in: "10.1"}

  # PUBLISH.
  - {alter: ['^PUBLISH', 'sip:\+', 'sip:x'], ue: &publishes {presence: true}, fails: publish.identity, in: ["8.1", "8.3"]}
  - {alter: ['^PUBLISH', ';tag=\w+', ''], ue: *publishes, fails: publish.tags, in: "8.1"}
  - {alter: ['^PUBLISH', ', <sip:scscf[^>]*>', ''], ue: *publishes, fails: publish.route, in: ["8.1", "8.10"]}
  - {alter: ['^PUBLISH', '(Via: [^:]*):\d+', '$1:9'], ue: *publishes, fails: publish.via-port, in: "8.1"}
  - {alter: ['^PUBLISH', 'Event:', 'X-Event:'], ue: *publishes, fails: publish.event, in: "8.1"}
  - {alter: ['^PUBLISH', 'Expires: 600000', 'Expires: 1200'], ue: *publishes, warns: publish.expires, in: "8.1"}
  - {fault: publishes-unprotected, fails: publish.security-association, in: "8.1"}
