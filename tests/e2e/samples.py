"""Arguments, keys and a scenario that the tests of several commands share."""

SHIPPED = {"19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9"}
# The eight cases of TS 34.229-1, for tests that are too slow for every scenario.
NUMBERED = [*sorted(SHIPPED), "21.3"]
REFERENCE = ["--ue", "reference"]
NAMED_FROM = ["--ue", "reference:named-from"]
K = "465b5ce8b199b49faa5f0a2ee238a6bc"
OP = "cdc202d5123e20f62b6d676ac72cb318"
OPC = "cd63cb71954a9f4e48a5994e37a02baf"

PINGS = """\
id: pings
title: It pings
steps:
  - expect: OPTIONS
  - expect: 200 OPTIONS
"""
