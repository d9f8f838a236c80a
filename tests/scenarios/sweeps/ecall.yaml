# The format is at the top of common.yaml.

cases: {"21.4": ["INFO*", "200 INFO*", "200 BYE*"], "21.6": "INFO*"}

xml:
  - {items: [ack, actionResult], ways: double, why: A control block may have several of each}
