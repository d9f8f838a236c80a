# Clause 19 without CS. common.yaml explains the keys.

cases:
  19.1.6: [INVITE emergency]
  19.4.2: [TRACKING AREA UPDATE REQUEST, ATTACH REQUEST emergency, ATTACH COMPLETE emergency]
  19.5.1: [DETACH ACCEPT]

parameter:
  - {items: [Via;rport, Contact;+sip.instance], in: INVITE emergency, ways: remove, why: A.2.1 asks for it only without a registration}

nas:
  - {items: tai, ways: remove, why: It is optional}
  - {items: type, in: TRACKING AREA UPDATE REQUEST, ways: foreign, why: The UE chooses the kind of update}
  - {items: identity, in: ATTACH REQUEST emergency, ways: foreign, why: An emergency attach is taken from any subscriber}
