info:
  - {is: an INFO without sec-agree, in: ["21.4", ecall-msd-update], alter: [['^INFO', '(Proxy-Require|Require|Security-Verify): [^\r]*\r\n', '']], warns: [sec-agree.require, sec-agree.proxy-require, sec-agree.verify]}
  - {is: an INFO without its access or its route, in: "21.5", alter: [['^INFO', '(P-Access-Network-Info|Route): [^\r]*\r\n', '']], warns: [access-network.info, dialog.route]}
  - {is: dispositions in another case, in: ["21.4", "21.6"], alter: [['^INFO', 'by-reference', 'By-Reference'], ['^INFO', ': Info-Package', ': info-package']]}
  - {is: an MSD without handling, in: "21.4", alter: [['^INFO', ';handling=optional', '']]}
  - {is: a ref in angle brackets, in: "21.6", alter: [['^INFO', 'ref="([^"]*)"', 'ref="&lt;$1&gt;"']]}
  - {is: a ref as a URL, in: "21.6", alter: [['^INFO', 'ref="', 'ref="cid:']]}
  - {is: a prefix for the namespace, in: "21.6", alter: [['^INFO', '<(/?)(EmergencyCallData|ack|actionResult)', '<$1c:$2'], ['^INFO', 'xmlns=', 'xmlns:c=']]}
  - {is: another reason with details, in: "21.6", alter: [['^INFO', '"data-unsupported"', '"unable" details="No such sensor"']]}

profile:
  - {is: a UE that supports eCall only and has an ordinary USIM, in: "21.1", ue: {ecall-only: true}}

refusal:
  - {is: reselection, in: ["21.13", "21.18", 21.3-v17], ue: {csfb: false}}
  - {is: GERAN, in: ["21.14", 21.3-v17], config: {epc: {cs-access: geran}}}
  - {is: no location and no preconditions, in: "21.15", ue: {location: false, preconditions: false}}
