id: ecall-automatic
title: An automatic eCall whose MSD is acknowledged
same-as: "21.2"
