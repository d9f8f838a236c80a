# TS 34.229-1 clause 21. The format is at the top of faults.yaml.

groups:
  - &answered ["21.1", "21.2"]
  - &updated ["21.4", "21.5"]
  - &manual-only ["21.13", "21.15", "21.17"]
  - &automatic-only ["21.14", "21.16", "21.18"]
  - &only ["21.13", "21.14", "21.15", "21.16", "21.17", "21.18"]

scenarios:
  unacknowledged-update:
    network: {psap: [{receives: INVITE, preconditions: false, msd-ack: none}]}
    preamble: [{ue: power-on}, {run: C.2}]
    steps: [{ue: ecall manual}, {run: emergency-pdn}, {run: C.20}, {run: C.47}]

proofs:
  # The INVITE, and the call.
  - {fault: skips-emergency-registration, fails: sequence.register-first, in: *answered}
  - {fault: ecall-automatic-urn, fails: ecall.service, in: ["21.1", "21.4", *manual-only]}
  - {fault: ecall-manual-urn, fails: ecall.service, in: ["21.2", "21.5", *automatic-only]}
  - {fault: ecall-no-msd, fails: ecall.msd, in: [*answered, *updated, "21.6", 21.3-v17, *only]}
  - {fault: ecall-msd-141-bytes, fails: ecall.msd-size, in: *answered}
  - {fault: ecall-msd-as-hex, fails: ecall.msd-encoding, in: *answered}
  - {fault: ecall-no-recv-info, fails: ecall.recv-info, in: *answered}
  - {fault: no-ack, fails: sequence.ack, in: *answered}
  - {fault: ignores-bye, fails: sequence.bye-answered, in: [*answered, "21.4", "21.6"]}

  # The PSAP's request, and the UE's INFO.
  - {fault: ignores-info, fails: sequence.info-answered, in: [*updated, "21.6"]}
  - {fault: ignores-msd-request, fails: sequence.msd-update, in: *updated}
  - {fault: msd-update-unasked, fails: sequence.msd-update, in: *updated}
  - {fault: drops-unacknowledged-ecall, fails: sequence.call-kept, in: unacknowledged-update}
  - {alter: ['^SIP/2.0 200[^]*CSeq: \d+ INFO', '200 OK', '469 Bad Info Package'], fails: sequence.info-answered, in: "21.4"}
  - {fault: unable-to-update-msd, fails: ecall.msd, in: *updated}
  - {fault: msd-update-no-package, fails: ecall.info-package, in: [*updated, "21.6"]}
  - {fault: msd-update-to-service, fails: dialog.request-uri, in: *updated}
  - {fault: msd-update-to-psap, fails: dialog.to, in: *updated}
  - {fault: ignores-msd-request, fails: ecall.unable, in: "21.6"}
  - {fault: msd-for-any-request, fails: ecall.unable, in: "21.6"}
  - {fault: unable-without-ref, fails: ecall.control-ref, in: "21.6"}
  - {alter: ['^INFO', 'Content-Disposition: Info-Package\r\n', ''], fails: ecall.info-disposition, in: ["21.4", "21.6"]}
  - {alter: ['^INFO', 'by-reference', 'render'], fails: ecall.by-reference, in: ["21.4", "21.6"]}
  - alter: ['^INFO', 'multipart/mixed[^\r]*([^]*?\r\n\r\n)--[^]*?\r\n\r\n([^]*)\r\n--.*\r\n', 'application/EmergencyCallData.eCall.MSD$1$2']
    fails: ecall.info-multipart
    in: "21.4"
  - {alter: ['^INFO', 'success="false"', 'success="true"'], fails: ecall.unable, in: "21.6"}
  - {alter: ['^INFO', 'ref="', 'ref="other-'], fails: ecall.control-ref, in: "21.6"}
  - {alter: ['^INFO', ' reason="[^"]*"', ''], fails: ecall.action-result, in: "21.6"}
  - {alter: ['^INFO', 'send-data', 'honk'], fails: ecall.action-result, in: "21.6"}
  - {alter: ['^INFO', 'data-unsupported', 'no idea'], warns: ecall.known-reason, in: "21.6"}
  - {alter: ['^INFO', '</ack>', ''], fails: ecall.control, in: "21.6"}
  - {alter: ['^INFO', 'purpose=EmergencyCallData.Control', 'purpose=info'], fails: ecall.control, in: "21.6"}

  # No answer.
  - {fault: cancels-slow-call, fails: ecall.kept-until-timer, in: 21.3-v17}
  - {fault: cs-before-timer, fails: cs.after-timer, in: 21.3-v17}
  - {fault: cs-late-fallback, fails: cs.fallback-in-time, in: 21.3-v17}

  # A refusal.
  - {fault: ecall-only-registers-at-once, fails: ecall.inactive, verdict: INCONC, in: "21.13"}
  - {fault: ecall-only-skips-registration, fails: ecall.registers-first, in: *only}
  - {fault: no-ack-380, fails: sequence.ack-failure, in: *only}
  - {fault: stops-after-msd-ack, fails: cs.emergency-setup, in: *only}
  - {fault: calls-over-cs-too, fails: cs.after-refusal, in: "21.16"}
  - {fault: cs-slow-fallback, fails: cs.fallback-in-time, in: "21.13"}
  - {fault: cs-slow-fallback, in: "21.14"}

  # The CS call.
  - {fault: no-cs-attempt, fails: cs.emergency-setup, in: 21.3-v17}
  - {fault: cs-automatic-bit, fails: cs.category, in: [21.3-v17, *manual-only]}
  - {fault: cs-manual-bit, fails: cs.category, in: *automatic-only}
  - {fault: cs-second-category, fails: cs.category-alone, in: [21.3-v17, *only]}
  - {fault: cs-second-category, warns: cs.category-alone, in: ["21.3", ecall-600]}
  - {fault: drops-cs-call, fails: cs.call-held, in: [21.3-v17, *only]}
