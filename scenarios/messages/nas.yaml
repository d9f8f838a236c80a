message: nas
title: What every NAS message of the UE has
clause: TS 24.301 9, TS 24.008 10
rows:
  - {use: nas.elements, warn: true}
