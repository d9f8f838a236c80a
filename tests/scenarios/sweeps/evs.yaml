# The SDP of a call with EVS, in each direction, and the answer to its change of mode. common.yaml explains the keys.

kinds: [sdp]

cases:
  "12.23": INVITE*
  "12.24": "183 INVITE*"
  "12.26": "200 INVITE*"
