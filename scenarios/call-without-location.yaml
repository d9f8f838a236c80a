id: call-without-location
title: An emergency call from a UE that has no location
same-as: 19.1.2
