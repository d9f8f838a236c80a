# The format is at the top of common.yaml.

cases: {19.1.3c: "PDN DISCONNECT REQUEST*", 19.3.2b: [EXTENDED SERVICE REQUEST, CM SERVICE REQUEST, SETUP]}
