# What the trace says when a plugin's behaviour is applied, after the element's name.
#
# A behaviour has one text, or one for each of its values. {message} is the name of the message,
# {value} the behaviour's value, and any other {key} that key of the value. A behaviour that is not
# here is told in the words of its description.

respond: answers {message} with {status}
headers: changes {value} in {message}
body: replaces the body of {message}
content-type: gives {message} the type {value}
sdp: changes the SDP of {message}
prefer: puts {value} first in Security-Server

reject: rejects {message} with cause {value}
new-address:
  "true": gives a new address for {message}
  "false": gives the same address for {message}
linger: will keep the call's resources for {value} after it has ended
plmn: says in {message} that it is the {value} network
emergency-bearers:
  "true": says in {message} that it has emergency bearers
  "false": says in {message} that it has no emergency bearers
ecall:
  "true": says that the cell supports eCall over IMS
  "false": says that the cell does not support eCall over IMS
access: has an {value} cell for the UE
cs-cell:
  "true": says that a CS cell is in reach
  "false": says that no CS cell is in reach
emergency-services:
  native: says that emergency calls are made on NR
  fallback: says that emergency calls are made by fallback to EPS
  none: says that it takes no emergency calls
eps-fallback:
  "true": redirects the UE to E-UTRA, and sets up no voice flow
  "false": sets up the voice flow on NR

answer:
  "true": answers the call
  "false": does not answer the call
accept:
  "true": accepts the call
  "false": lets the call ring, and does not accept it
preconditions:
  "true": takes up the preconditions of an offer
  "false": uses no preconditions, unless the INVITE requires them
reliable: sends {value} reliably
codecs: chooses its codec from {value}
fork:
  ringing: forks the call to a second end, which only rings
  answers: forks the call to a second end, which answers too
msd-ack:
  positive: acknowledges the MSD
  negative: says that it did not get the MSD
  none: says nothing of the MSD

expires: grants {value} in {message}
challenge:
  always: challenges this REGISTER, even if it is a refresh
  bad-mac: challenges with a wrong MAC
  old-sqn: challenges with an old SQN
  zero-in-res: challenges with a zero byte in RES
  none: registers the UE without a challenge, by GIBA
rechallenge:
  "true": will challenge again if the UE reports a bad challenge
  "false": will refuse a UE that reports a bad challenge
rp-error: answers with RP-ERROR and cause {value}
status-report:
  "true": sends a status report
  "false": sends no status report
