# The changes of the sweep that give no finding, and why they need none. sweep_test.cpp fails for any
# other, and for a text here that excuses nothing. scripts/coverage.py puts them on the coverage page.
#
# items      Globs of the items. "#2" marks the second of one name.
# in         Globs of the messages, which have "emergency", "protected" and "challenged" after their
#            names where these fields hold. Without it, any.
# ways       remove, garble, double or foreign.
#
# Each file of this folder is one sweep. Its `cases` names the messages to change in each scenario, as
# globs of their labels. Its `ue` adds to what the UE supports.
# With `kinds: [sdp]` only those kinds of item change. The entries here hold
# for the other files too.

cases: {19.3.3: "*", 19.3.4: "*", 19.4.5: "*", 19.4.6: "*", 19.4.7: "*", 19.5.7: "*", 19.5.9: "*", "21.3": "*"}

header:
  - items: [Accept, Accept-Contact, Allow, Call-Info, Geolocation, P-Access-Network-Info, P-Preferred-Service, Proxy-Require, Recv-Info, Require, Supported]
    ways: double
    why: It is a list, and says the same with each item twice
  - {items: [Allow, Content-Length, application/pidf+xml Content-Disposition], ways: remove, why: "It is optional; Content-Length over UDP"}
  - {items: Accept, in: SUBSCRIBE*, ways: remove, why: A.1.4 has it as optional}
  - {items: P-Access-Network-Info, in: [REGISTER, REGISTER emergency], ways: remove, why: A.1.1 asks for it only over security associations}
  - {items: P-Preferred-Identity, in: INVITE protected, ways: remove, why: A.2.1 asks for it only in an emergency call}
  - {items: [Require, Proxy-Require, Security-Verify], in: PRACK*, ways: remove, why: A.2.4 has no rows for sec-agree}
  - {items: [Max-Forwards, CSeq], ways: foreign, why: The UE chooses the number}
  - {items: P-Access-Network-Info, ways: foreign, why: Nothing on the wire tells the true cell}
  - {items: Request-URI, in: ACK protected, ways: double, why: "The copy lands in a parameter, and URIs are compared by whom they name"}

list:
  - {items: [Accept *, Allow *, Supported *], ways: double, why: A list says the same with an item twice}
  - items: [Allow INFO, Allow NOTIFY, Allow OPTIONS, Allow PRACK, Allow UPDATE]
    ways: [remove, garble, foreign]
    why: No row asks for this method, and an unknown one is an extension

parameter:
  - {items: [From;tag, Via;branch], ways: [garble, foreign], why: The UE chooses it}
  - {items: [Accept-Contact;audio], ways: [remove, garble, foreign], why: A.2.1 asks only for the ICSI there}
  - {items: Contact port, in: [REGISTER, REGISTER emergency], ways: [remove, foreign], why: "A.1.1 takes any unprotected port, or none"}
  - {items: Contact;*, in: UPDATE*, ways: [remove, garble, foreign], why: A.2.5 does not read its feature tags}
  - {items: Contact;+sip.instance, in: INVITE emergency protected, ways: remove, why: A.2.1 asks for it only without a registration}
  - {items: Via;rport, in: [ACK*, BYE*], ways: remove, why: Only the INVITE needs it}
  - {items: Route port, ways: remove, why: "It is 5060, the default"}
  - {items: Route;lr*, ways: [garble, foreign], why: "Only its presence counts, and lr=on is common"}
  - {items: To;user, in: ACK protected, ways: [remove, garble, foreign], why: URIs are compared by whom they name}
  - {items: P-Access-Network-Info;utran-cell-id-3gpp, in: [REGISTER, REGISTER emergency], ways: foreign, why: A.1.1 reads the cell only over security associations}
  - {items: application/pidf+xml Content-Disposition;handling, ways: remove, why: It is optional}

security:
  - {items: [Security-*;prot*, Security-*;mod*], ways: remove, why: It has its default value}

sdp:
  - {items: [session b=AS, media b=RS, media b=RR, media a=fmtp*, media a=ptime, media a=maxptime], ways: remove, why: C.22 does not list it}
  - {items: ["* b=*", media a=ptime, media a=maxptime, session t=], ways: foreign, why: The UE chooses the number}
  - {items: session s=, ways: [garble, foreign], why: The UE chooses the name}
  - {items: media a=sendrecv, ways: [remove, garble, foreign], why: "It is the default, and an unknown attribute is ignored"}
  - {items: media m=, ways: foreign, why: "The UE chooses the port, and need not send from it"}

xml:
  - {items: [presence@entity, dm:device@id, dm:deviceID], ways: [garble, foreign], why: "The UE chooses it, and the location does not depend on it"}
  - {items: [gml:pos, gs:radius], ways: foreign, why: Nothing on the wire tells the true location}
  - {items: [gp:geopriv, gp:location-info], ways: double, why: A.2.1 takes one or more}

msd:
  - {items: [vehicleIdentificationNumber, vehiclePropulsionStorageType, timestamp, vehicleDirection, numberOfOccupants], ways: remove, why: EN 15722 lets the vehicle say that it does not know}
  - {items: [vehicle*, position*, recentVehicleLocation*, timestamp, numberOfOccupants], ways: foreign, why: Nothing on the wire tells the true value}

nas:
  - {items: [bearer, pco, esm pco], ways: remove, why: "It is optional: speech is the default, and a P-CSCF can be found in other ways"}
  - {items: [bearer, capability, esm, "*pco", esm type], ways: double, why: A receiver skips the bytes and elements that it does not know}
  - {items: [capability, classmark], ways: [garble, foreign], why: Each bit is a feature that a UE may have or lack}
