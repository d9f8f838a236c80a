id: call-without-usim
title: An emergency call from a UE that has no USIM
same-as: 19.4.1
