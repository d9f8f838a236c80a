# For a UE that knows no emergency registration: its call is judged all the same.
id: softphone-call
title: An emergency call over the normal registration
preamble: [{ue: power-on}, {run: C.2}]
steps:
  - ue: dial-emergency
  - run: C.22
  - run: C.32
