# An outgoing video call, an incoming one, and a CANCEL. common.yaml explains the keys.

cases:
  "12.21": [INVITE*, PRACK*, UPDATE*, BYE*, "*EPS BEARER CONTEXT ACCEPT ims"]
  "12.22": ["1?? INVITE*", "200 INVITE*", "200 UPDATE*", "200 PRACK*", "200 BYE*"]
  "12.28": "CANCEL*"

header:
  - {items: Contact, in: UPDATE*, ways: foreign, why: A.2.5 does not check its value}
  - {items: ["Require #2", Reason], ways: double, why: "It is a list, and says the same with each item twice"}
  - {items: P-Access-Network-Info, in: 100 INVITE*, ways: [remove, garble], why: A.2.2 has no row for it}
  - {items: Request-URI, in: CANCEL*, ways: double, why: "The copy lands in a parameter, and URIs are compared by whom they name"}
  - {items: Reason, ways: foreign, why: The UE chooses the cause}

list:
  - {items: Require *, ways: double, why: A list says the same with an item twice}

parameter:
  - {items: To;user, in: [PRACK*, UPDATE*, BYE*, CANCEL*], ways: [remove, garble, foreign], why: URIs are compared by whom they name}
  - {items: P-Access-Network-Info;utran-cell-id-3gpp, in: 100 INVITE*, ways: [remove, garble, foreign], why: A.2.2 has no row for it}
  - {items: Record-Route;lr*, ways: [garble, double, foreign], why: "Only its presence counts, and lr=on is common"}
  - {items: Contact;+g.3gpp.icsi-ref, in: [180 INVITE*, 200 *], ways: [remove, garble, foreign], why: Only A.2.3 asks for it in a response}
  - {items: Contact;video, in: [180 INVITE*, 200 UPDATE*], ways: [remove, garble, foreign], why: Only the 183 and the 200 to the INVITE need it}
  - {items: Contact;audio, in: 200 UPDATE*, ways: remove, why: It is looked for in the responses to the INVITE}
  - {items: Reason;cause, ways: [garble, double, foreign], why: "A.2.15 has no row for Reason, so only the presence of a cause is looked at"}
  - {items: Reason;text, ways: [remove, garble, double, foreign], why: "It is optional, and for people"}

sdp:
  - {items: "media m= #2", ways: foreign, why: "The UE chooses the port, and need not send from it"}
  - {items: media a=rtcp-fb*, ways: [remove, garble, double, foreign], why: C.25 does not list it}
  - {items: "media a=sendrecv #2", ways: [remove, garble, foreign], why: "It is the default, and an unknown attribute is ignored"}
  - {items: media a=fmtp, in: [183 INVITE*, 200 UPDATE*], ways: foreign, why: C.26 does not check the parameters of AMR-WB in an answer}
