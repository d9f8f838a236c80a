# The cases that have no scenario, for the end of the table in docs/cases.md.

- {of: TS 34.229-1, subject: Emergency calls that go on over CDMA 1xRTT, cases: 19.1.3a 19.3.2a}
- of: TS 34.229-1
  subject: PDP contexts
  cases: 6.1 6.2 6.3
- of: TS 34.229-1
  subject: P-CSCF discovery
  cases: 7.1 7.2 7.3 7.4 7.5 7.6
- of: TS 34.229-1
  subject: Supplementary services
  cases: 15.1 15.2 15.2a 15.3 15.4 15.4a 15.5 15.7 15.8 15.9 15.10 15.10a 15.11 15.11a 15.12 15.12a 15.13
    15.14 15.14a 15.14b 15.15 15.17 15.18 15.19 15.19a 15.21a 15.21c 15.25 15.27 15.28 15.29 15.30
- of: TS 34.229-1
  subject: Codec selection
  cases: 16.2 16.3 16.4
- of: TS 34.229-1
  subject: Adding and removing video
  cases: 17.1 17.2
- of: TS 34.229-1
  subject: Customised alerting tones
  cases: 20.1
- of: TS 34.229-1
  subject: Session timers
  cases: 22.1 22.2 22.3 22.4 22.5 22.6 22.7 22.8
- of: TS 34.229-1
  subject: Access over WLAN
  cases: G.8.1 G.12.1 G.12.2 G.12.3 G.12.4 G.15.1 G.15.2 G.15.3 G.15.4 G.15.5 G.15.6 G.15.7 G.15.8 G.15.9
    G.15.10 G.15.11 G.15.12 G.15.13 G.15.14 G.15.15 G.15.16 G.15.17 G.15.18 G.15.20 G.15.21 G.15.23 G.15.24
    G.15.25 G.17.1 G.17.2 G.19.1
- of: TS 34.229-1
  subject: Fixed broadband access
  cases: H.8.1 H.8.2 H.8.3 H.8.4 H.8.5 H.9.1 H.11.2 H.12.1 H.12.2 H.12.3 H.12.4 H.12.5 H.12.6 H.12.7 H.12.8
    H.15.1 H.15.2 H.15.3 H.15.4 H.15.7 H.15.8 H.15.9 H.15.10 H.15.11 H.17.1 H.17.2
- of: TS 34.229-1
  subject: Converged IP communications
  cases: I.8.1 I.8.1a I.8.1b I.8.1c I.8.1d I.12.1a I.12.1b I.12.1c I.12.1d I.12.2a I.12.2b I.12.2c I.12.2d
- of: TS 34.229-1
  subject: UEs of category M1
  cases: J.8.1 J.12.1 J.12.2 J.15.1 J.15.2 J.15.3 J.15.4 J.15.5 J.15.6 J.18.1 J.18.2 J.19.1 J.19.2
- of: TS 34.229-5
  subject: Registration over 5GS
  cases: 6.1 6.2 6.3 6.4 6.6 6.7 6.8 6.9
- of: TS 34.229-5
  subject: Calls over 5GS
  cases: 7.1 7.2 7.4a 7.5 7.6a 7.7 7.8 7.9 7.10 7.11 7.12 7.13 7.14 7.15 7.16 7.17 7.18 7.19 7.20 7.21 7.22
    7.23 7.24 7.24a 7.24b 7.25 7.26 7.27 7.28 7.29 7.30 7.31 7.32 7.33 7.34
- of: TS 34.229-5
  subject: Supplementary services over 5GS
  cases: 8.1 8.2 8.3 8.4 8.5 8.6 8.7 8.8 8.9 8.11 8.13 8.15 8.17 8.18 8.19 8.21 8.22 8.23 8.24 8.25 8.26 8.27
    8.28 8.29 8.30 8.31 8.32 8.33 8.34 8.35 8.36 8.37 8.38 8.39 8.39a 8.40 8.41
- of: TS 34.229-5
  subject: SMS over 5GS
  cases: 9.1 9.2 9.3 9.4 9.5
- of: TS 36.523-1
  subject: Emergency calls and eCall below IMS, on E-UTRA
  cases: 11.2.1 11.2.2 11.2.3 11.2.4 11.2.5 11.2.6 11.2.7 11.2.8 11.2.8a 11.2.10 11.2.11 11.2.12 11.2.13
    11.3.1 11.3.2 11.3.3 11.3.4 11.3.5 11.3.6 11.3.7 11.3.8
- of: TS 38.523-1
  subject: Emergency calls and eCall below IMS, on NR
  cases: 11.1.1 11.1.1a 11.1.2 11.1.3 11.1.3a 11.1.4 11.1.5 11.1.6 11.1.8 11.1.9 11.4.1 11.4.1a 11.4.2 11.4.4
    11.4.5 11.4.6 11.4.7 11.4.8 11.4.9 11.4.10a 11.4.11 11.4.12 11.4.13 11.4.14 11.4.15 11.5.1 11.5.2 11.5.3
    11.5.4 11.5.5 11.5.6 11.5.7 11.5.8 11.5.10 11.5.11 11.5.12 11.5.14
