procedure: first-register
title: The first REGISTER of a UE that has IMS security, where it is under test
description: The UE sends an initial REGISTER that offers security associations, and does not try GIBA before that.
clause: TS 24.229 5.1.1.2.2
steps:
  - {never: REGISTER, where: {giba: true, deregisters: false}, until: "1", id: register.ims-security}
  - step: "1"
    expect: REGISTER
    where: {emergency: false, deregisters: false, giba: false}
    conforms: {A.1.1: [A1]}
    id: sequence.register
