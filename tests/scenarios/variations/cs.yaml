fallback:
  - {is: "reselection, in 19.1.3c after the PDN's release", in: [19.1.3, 19.1.3c, 19.3.2, 19.3.2b, 19.3.2c], ue: {csfb: false}}
  - {is: the ordinary service type of 8AAc and 8AAd, in: [19.1.3, 19.1.3c, cs-after-emergency-380], alter: [['^[0-9a-f]{32}074c', '074c72', '074c70']]}
  - {is: GERAN by fallback, in: [19.1.3, 19.3.2b], config: {epc: {cs-access: geran}}}
  - {is: GERAN by reselection, in: [19.1.3c, 19.3.2], ue: {csfb: false}, config: {epc: {cs-access: geran}}}

profile:
  - {is: no ICSI from a UE without MTSI, in: 19.3.2, ue: {mtsi: false}}

setup:
  - {is: a category, in: [19.1.3, 19.3.2], alter: [['^[0-9a-f]{32}030e', '$', '2e0104']]}
  - {is: a number of unknown type, in: 19.3.2b, alter: [['^[0-9a-f]{32}0305', '5e0791', '5e0781']]}
  - {is: more speech versions and the UE's capabilities, in: 19.3.2b, alter: [['^[0-9a-f]{32}0305', '0401a0(.*)$', '0406600402000581$&'], ['^[0-9a-f]{32}0305', '0401a0(.*)$', '$0115020100']]}
