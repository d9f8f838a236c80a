# TS 34.229-1 clause 18. The format is at the top of faults.yaml.
# A submit's body starts with 00 and a report's with 02, which the patterns tell them by.

groups:
  - &sent ["18.1", 18.1b]
  - &received ["18.2", 18.2a]

proofs:
  # A.7.3.
  - {fault: sms-not-sent, fails: sequence.sms-submitted, in: *sent}
  - {fault: sms-as-plain-text, fails: sms.content-type, in: *sent}
  - {fault: sms-as-hex, fails: sms.encoding, in: *sent}
  - {fault: sms-to-recipient, fails: sms.to, in: *sent}
  - {fault: sms-unprotected, fails: sms.security-association, in: "18.1"}
  - {alter: ['^MESSAGE', 'From: <[^>]*>', 'From: <sip:stranger@example.org>'], fails: sms.from, in: [18.1b, "18.2"]}
  - {alter: ['^MESSAGE', 'From: <[^>]*>', 'From: <tel:+15550100001>'], warns: sms.from-sip-uri, in: 18.1b}
  - {alter: ['^MESSAGE', ';tag=\w+', ''], fails: sms.from-tag, in: 18.1b}
  - {alter: ['^MESSAGE', '\r\nTo: [^\r]*', '$&;tag=1'], fails: sms.no-to-tag, in: 18.1b}
  - {alter: ['^MESSAGE', 'MESSAGE tel:', 'MESSAGE sms:'], fails: sms.centre-uri, in: 18.1b}
  - {alter: ['^MESSAGE', '(UDP [\d.]+):\d+', '$1:9'], fails: sms.via-port, in: 18.1b}
  - {alter: ['^MESSAGE', '(Route: <[^>]*>)[^\r]*', '$1'], fails: sms.route, in: 18.1b}
  - {alter: ['^MESSAGE', 'P-Access-Network-Info: [^\r]*\r\n', ''], fails: access-network.info, in: 18.1b}
  - {alter: ['^MESSAGE', '\r\n\r\n\x00([^])[^]*', "\r\n\r\n\x02$1"], fails: sms.submit, in: 18.1b}
  - {alter: ['^MESSAGE', '(\r\n\r\n\x00[^])\x00([^]{8})', '$1$2$2'], fails: sms.rp-addresses, in: 18.1b}
  - {alter: ['^MESSAGE', '(\r\n\r\n\x00[^])(\x00)[^]{8}', '$1$2$2'], fails: sms.rp-addresses, in: 18.1b}
  - {alter: ['^MESSAGE', '(\r\n\r\n(\x00)[^]{10})[^]([^]{12})[^]*', "$1\r$3$2"], fails: sms.user-data, in: 18.1b}
  - {alter: ['^MESSAGE', '[^]$', 'A'], warns: sms.as-ordered, in: 18.1b}
  - {alter: ['^MESSAGE', '$', 'more'], warns: sms.surplus, in: [18.1b, "18.2"]}

  # The parts of a long text.
  - {fault: sms-parts-without-header, fails: sms.concatenation, in: 18.1a}
  - {fault: sms-new-parts-reference, fails: sms.parts-reference, in: 18.1a}
  - {fault: sms-same-tp-mr, fails: sms.message-reference, in: 18.1a}
  - {fault: sms-first-part-only, fails: sequence.sms-next-part, in: 18.1a}
  - {fault: sms-parts-at-once, fails: sms.one-at-a-time, in: 18.1a}

  # Its answers.
  - {fault: ignores-message, fails: sequence.submit-report-answered, in: [*sent, 18.1a]}
  - {fault: ignores-message, fails: sequence.sms-answered, in: *received}
  - {fault: refuses-rp-error, fails: sequence.submit-report-answered, in: 18.1b}
  - {fault: refuses-status-report, fails: sequence.sms-answered, in: "18.1"}

  # A UE that has not registered for SMS.
  - {ue: {smsip: false}, warns: sequence.expected, verdict: INCONC, in: "18.2"}

  # A.7.2 and A.7.6.
  - {fault: no-delivery-report, fails: sequence.delivery-report, in: ["18.1", *received]}
  - {fault: report-to-itself, fails: sms.report-uri, in: ["18.1", *received]}
  - {fault: report-no-in-reply-to, fails: sms.in-reply-to, in: ["18.1", *received]}
  - {fault: report-is-error, fails: sms.rp-ack, in: *received}
  - {fault: report-is-error, warns: sms.rp-ack, in: "18.1"}
  - {fault: report-without-tpdu, fails: sms.deliver-report, in: *received}
  - {fault: report-without-tpdu, in: "18.1"}
  - {alter: ['^MESSAGE', '\x00$', "\b"], fails: sms.deliver-report, in: "18.2"}
  - {alter: ['^MESSAGE', 'To: <[^>]*>', 'To: <sip:stranger@example.org>'], fails: sms.report-to, in: "18.2"}
  - {alter: ['^MESSAGE', '(\r\n\r\n\x02)[^]', '$1x'], fails: sms.rp-reference, in: "18.2"}
  - {alter: ['^MESSAGE', '(\r\n\r\n\x02)[^]', "$1\x01"], fails: sms.rp-reference, in: ["18.1", *received]}
  - {alter: ['^MESSAGE', 'Call-ID: \w+([^]*In-Reply-To: (\w+))', 'Call-ID: $2$1'], fails: sms.new-call-id, in: "18.2"}
  - {alter: ['^MESSAGE', 'Call-ID: \w+', 'Call-ID: <kept>', '^SUBSCRIBE[^]*Call-ID: (\w+)'], fails: sms.new-call-id, in: "18.2"}
  - {alter: ['^MESSAGE', 'Call-ID: \w+', 'Call-ID: <kept>', '^REGISTER[^]*Call-ID: (\w+)'], fails: sms.new-call-id, in: "18.2"}
