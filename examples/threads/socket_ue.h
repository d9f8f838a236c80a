#ifndef SOCKET_UE_H
#define SOCKET_UE_H

/* It stands for your stack: it has its own socket and thread, and knows nothing of fakeims. All
 * that it can do is one emergency call without a USIM, over IPv4. */

#ifdef __cplusplus
extern "C" {
#endif

typedef struct socket_ue socket_ue;

/* `pcscf` is ADDR:PORT, and `name` goes into From. NULL if it cannot start. */
socket_ue* socket_ue_start(const char* pcscf, const char* name);
/* Blocks until the call is answered, for at most 10 s. 0 if it was not. */
int socket_ue_dial_emergency(socket_ue* ue);
void socket_ue_stop(socket_ue* ue);

#ifdef __cplusplus
}
#endif

#endif
