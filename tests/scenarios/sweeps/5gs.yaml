# What is new over 5GS: its NAS, the cell, the offer of an eCall, and the BYE of an anonymous call. common.yaml explains the keys.

kinds: [header, nas, parameter, sdp]

cases:
  5gs-11.1: [REGISTRATION*, 5GMM*, PDU SESSION*, INVITE*]
  5gs-10.4: PDU SESSION MODIFICATION*
  5gs-10.9: 200 BYE*

nas:
  - {items: [capability, s1-capability], ways: remove, why: Only a UE that can also use EPS needs it}
  - {items: s1-capability, ways: [garble, foreign], why: Each bit is a feature that a UE may have or lack}
  - {items: security, ways: foreign, why: The last bit is an optional algorithm}
  - {items: [security, s1-capability, identity, payload], ways: double, why: A receiver skips the bytes and elements that it does not know}
  - {items: payload-type, ways: [garble, foreign], why: "It then carries no 5GSM message, and the step takes the one that is sent again"}
  - {items: request-type, in: "* ims", ways: foreign, why: An unused value counts as an initial request}
  - {items: dnn, ways: double, why: A DNN that begins with the label ims is taken for that of IMS}
  - {items: [s-nssai, dnn], in: "* ims", ways: remove, why: "It is optional, and the network has a default"}
  - {items: s-nssai, in: "* ims", ways: [garble, double, foreign], why: The UE chooses the slice of its IMS session}
  - {items: type, in: 5GMM SERVICE REQUEST, ways: [garble, foreign], why: "The key set is not read, and a UE with high priority has that service type"}

parameter:
  - {items: Via port, in: 200 BYE*, ways: remove, why: "It is 5060, the default"}
