# Clauses 8 to 11. common.yaml explains the keys.

cases:
  "8.10": [REGISTER, SUBSCRIBE]
  "8.3": ["* deregisters", "* unsubscribes"]
  "8.13": ["* deregisters", "* unsubscribes"]
  "8.16": REGISTER protected
  "9.1": REGISTER challenged
  "9.2": REGISTER challenged resync
