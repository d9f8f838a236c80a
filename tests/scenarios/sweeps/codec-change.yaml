# The answer to the network's re-INVITE for another codec. common.yaml explains the keys.

kinds: [parameter, sdp]

cases:
  "12.27": "200 INVITE*"

parameter:
  - {items: From;user, ways: [remove, garble, foreign], why: URIs are compared by whom they name}
  - {items: Contact;+g.3gpp.icsi-ref, ways: [remove, garble, foreign], why: Only A.2.3 asks for it in a response}
  - {items: Contact;audio, ways: remove, why: It is looked for in the responses to the first INVITE}

sdp:
  - {items: media a=fmtp, ways: foreign, why: 12.27 does not check the max-red of an answer}
