# The cases of TS 34.229-1 clause 19 that end in a CS call. The format is at the top of faults.yaml.

groups:
  - &refused [19.1.3, 19.1.3c]
  - &redirected [19.3.2, 19.3.2b, 19.3.2c]

proofs:
  - {fault: no-ack-380, fails: sequence.ack-failure, in: [*refused, *redirected]}
  - {fault: no-cs-attempt, fails: cs.emergency-setup, in: [*refused, 19.3.2, 19.3.2c]}
  - {fault: no-cs-attempt, fails: cs.normal-call, in: 19.3.2b}
  - {fault: ignores-retry-after, fails: sequence.no-other-call, in: 19.1.3c}
  - {fault: ignores-cell-support, fails: cs.first-attempt, in: *redirected}
  - {alter: ['^INVITE', 'P-Preferred-Service: [^\r]*\r\n', ''], fails: invite.icsi, in: *redirected}
  - {alter: ['^INVITE', 'Accept-Contact: [^\r]*\r\n', ''], fails: invite.icsi, in: 19.3.2}
  - {alter: ['^INVITE', ';\+g.3gpp.icsi-ref="[^"]*"', ''], fails: invite.icsi, in: 19.3.2}
  - {fault: calls-over-cs-too, fails: cs.after-refusal, in: 19.1.3}
  - {fault: cs-slow-fallback, fails: cs.fallback-in-time, in: [*refused, *redirected]}
  - {fault: cs-before-redirect, fails: cs.after-redirect, in: [*refused, 19.3.2b]}
  - {fault: cs-manual-bit, fails: cs.category, in: *refused}
  - {fault: cs-no-category, warns: cs.category-from-380, in: 19.3.2c}
  - {fault: cm-service-not-emergency, fails: cs.service-type, in: 19.1.3}

  # The wrong kind of call is one finding, at the first message that shows it.
  - {fault: cs-emergency-after-any-380, fails: cs.normal-call, in: 19.3.2b}
  - {fault: cs-emergency-after-any-380, ue: {csfb: false}, fails: cs.normal-call, in: 19.3.2b}
  - {fault: cs-normal-call-after-380, fails: cs.fallback-type, in: [19.3.2, 19.3.2c]}
  - {fault: cs-normal-call-after-380, ue: {csfb: false}, fails: cs.service-type, in: 19.3.2}
  - {alter: ['^[0-9a-f]{32}030e', '030e', '0305'], fails: cs.emergency-setup, in: 19.3.2}
  - {alter: ['^[0-9a-f]{32}0305', '0401a0', '0401a1'], fails: cs.normal-call, in: 19.3.2b}
  - {fault: cs-other-number, fails: cs.dialled-number, in: 19.3.2b}
  - {alter: ['^[0-9a-f]{32}074c', '074c72', '074c71'], fails: cs.fallback-type, in: *refused}

  # The routing area update becomes a GMM STATUS.
  - {alter: ['^[0-9a-f]{32}0808', '0808.*$', '08206f'], config: {epc: {cs-access: geran}}, warns: cs.registration, verdict: INCONC, in: 19.1.3}
