# The format is at the top of common.yaml.

cases: {18.1b: ["MESSAGE*", "200 MESSAGE*"], "18.2": "MESSAGE*"}

header:
  - {items: Call-ID, in: MESSAGE*, ways: [garble, foreign], why: The UE chooses it}
  - {items: In-Reply-To, ways: double, why: "It is a list, and says the same with its item twice"}

parameter:
  - {items: To;tag, in: 200 MESSAGE*, ways: [garble, foreign], why: The UE chooses it}

sms:
  - {items: [RP-MR, TP-MR, TP-PID], in: "* SMS-SUBMIT", ways: [garble, foreign], why: A.7.3 takes any value}
  - {items: TP-DCS, ways: [garble, foreign], why: "A.7.3 takes any value, and these stand for the default alphabet too"}
  - {items: RP-DA, ways: foreign, why: "The service centre's number is on the card, which is not read"}
