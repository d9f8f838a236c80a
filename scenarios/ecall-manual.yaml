id: ecall-manual
title: A manual eCall whose MSD is acknowledged
same-as: "21.1"
