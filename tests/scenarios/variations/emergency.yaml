# Clause 19 without CS. common.yaml explains the keys.

profiles:
  - {is: SIP alone, in: [19.1.1, 19.1.2, 19.1.5, 19.1.6, 19.3.1, 19.4.1], ue: {nas: false}}
  - {is: no location, in: [19.1.5, 19.1.6, 19.3.1, 19.4.1, 19.4.2, 19.5.1], ue: {location: false}}
  - {is: no audio, in: [19.1.5, 19.5.9-v17, 19.5.10], ue: {rtp: false}}
  - {is: no preconditions, in: [19.5.7-v17, 19.5.9-v17], ue: {preconditions: false}}

messages:
  - {is: a location by reference without a registration, in: 19.4.2, alter: [['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation: <https://lis.example/1>']]}
  - {is: a normal tracking area update, in: 19.4.2, alter: [['^0204.{28}0748', '074871', '074870']]}
  - {is: no P-Access-Network-Info in a BYE under GIBA, in: 19.1.6, alter: [['^BYE', '\r\nP-Access-Network-Info:[^\r]*', '']]}
  - {is: a home cell while roaming, in: 19.1.6, alter: [[SIP/2.0, '3gpp=00201', '3gpp=00101']]}

order:
  # No normal REGISTER leaves the new address, and the emergency one has the temporary identity.
  - is: no normal registration after the new attach
    in: 19.5.1
    alter: [['^REGISTER[^]*Via: SIP/2.0/UDP 127.45.0.3', '^[^]*$', "\r\n\r\n"]]
    warns: register.emergency-identity

prack:
  - is: a third one in the UPDATE
    in: 19.3.1
    alter:
      - &offer-in-prack
        - 'RAck: 121'
        - '\r\n\r\n'
        - "\r\nRequire: precondition\r\nContent-Type: application/sdp\r\n\r\nv=0\r\no=- 1 2 IN IP4 <kept>\r\ns=-\r\nc=IN IP4 <kept>\r\n\
          b=AS:41\r\nt=0 0\r\nm=audio 4000 RTP/AVP 113\r\nb=AS:41\r\nb=RS:600\r\nb=RR:2000\r\na=rtpmap:113 AMR-WB/16000\r\n\
          a=fmtp:113 max-red=0\r\na=curr:qos local sendrecv\r\na=curr:qos remote none\r\n\
          a=des:qos mandatory local sendrecv\r\na=des:qos mandatory remote sendrecv\r\n"
        - 'c=IN IP4 ([\d.]+)'
      - ['^UPDATE', 'o=- 1 2', 'o=- 1 3']
      - ['^UPDATE', 'curr:qos remote none', 'curr:qos remote sendrecv']
  - is: only the location in the UPDATE
    in: 19.3.1
    alter: [*offer-in-prack, ['^UPDATE', '--boundary1\r\nContent-Type: application/sdp[^]*?(--boundary1)', '$1']]
    warns: sdp.offer
  - is: the location as the whole body of the UPDATE
    in: 19.3.1
    alter:
      - *offer-in-prack
      - ['^UPDATE', 'multipart/mixed;boundary=boundary1', "application/pidf+xml\r\nContent-ID: <location@ue.invalid>"]
      - ['^UPDATE', '--boundary1\r\n[^]*(<\?xml[^]*)\r\n--boundary1--\s*', '$1']
    warns: [sdp.offer, update.content-type]
  - is: no location, and no body in the UPDATE
    in: 19.3.1
    ue: {location: false}
    alter: [*offer-in-prack, ['^UPDATE', 'Content-Type: application/sdp\r\n(Content-Length: \d+\r\n\r\n)[^]*$', '$1']]
    warns: sdp.offer
