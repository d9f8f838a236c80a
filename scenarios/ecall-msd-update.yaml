id: ecall-msd-update
title: The PSAP asks for a new MSD in an automatic eCall
same-as: "21.5"
