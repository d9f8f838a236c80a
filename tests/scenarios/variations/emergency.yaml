# Clause 19 without CS. common.yaml explains the keys.

profiles:
  - {is: SIP alone, in: [19.1.1, 19.1.2, 19.1.5, 19.1.6, 19.3.1, 19.4.1], ue: {nas: false}}
  - {is: no location, in: [19.1.5, 19.1.6, 19.3.1, 19.4.1, 19.4.2, 19.5.1], ue: {location: false}}
  - {is: no audio, in: [19.1.5, 19.5.9-v17, 19.5.10], ue: {rtp: false}}
  - {is: no preconditions, in: [19.5.7-v17, 19.5.9-v17], ue: {preconditions: false}}

messages:
  - {is: a location by reference without a registration, in: [19.4.1, 19.4.2], alter: [['^INVITE', 'Geolocation: <[^>]*>', 'Geolocation: <https://lis.example/1>']]}
  - {is: a normal tracking area update, in: 19.4.2, alter: [['^0204.{28}0748', '074871', '074870']]}
  - {is: no P-Access-Network-Info in a BYE under GIBA, in: 19.1.6, alter: [['^BYE', '\r\nP-Access-Network-Info:[^\r]*', '']]}
  - {is: a home cell while roaming, in: 19.1.6, alter: [[SIP/2.0, '3gpp=00201', '3gpp=00101']]}

order:
  # No normal REGISTER leaves the new address, and the emergency one has the temporary identity.
  - is: no normal registration after the new attach
    in: 19.5.1
    alter: [['^REGISTER[^]*Via: SIP/2.0/UDP 127.45.0.3', '^[^]*$', "\r\n\r\n"]]
    warns: register.emergency-identity
