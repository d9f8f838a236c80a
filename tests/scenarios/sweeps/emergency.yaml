# Clause 19 without CS. common.yaml explains the keys.

cases:
  19.1.6: [INVITE emergency]
  19.3.1: [UPDATE*]
  19.4.2: [TRACKING AREA UPDATE REQUEST, ATTACH REQUEST emergency, ATTACH COMPLETE emergency]
  19.5.1: [DETACH ACCEPT]

header:
  - {items: "Require #2", ways: double, why: "It is a list, and says the same with each item twice"}

parameter:
  - {items: To;user, in: UPDATE*, ways: [remove, garble, foreign], why: URIs are compared by whom they name}
  - {items: [Via;rport, Contact;+sip.instance], in: INVITE emergency, ways: remove, why: A.2.1 asks for it only without a registration}

nas:
  - {items: tai, ways: remove, why: It is optional}
  - {items: type, in: TRACKING AREA UPDATE REQUEST, ways: foreign, why: The UE chooses the kind of update}
  - {items: identity, in: ATTACH REQUEST emergency, ways: foreign, why: An emergency attach is taken from any subscriber}
