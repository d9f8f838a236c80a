#define _POSIX_C_SOURCE 200809L

#include "socket_ue.h"

#include <arpa/inet.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

struct socket_ue {
  int socket;
  unsigned port;
  char pcscf[32];
  char name[32];
  pthread_t receiver;
  sem_t answered;
};

static const char sdp[] =
    "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
    "m=audio 4000 RTP/AVP 97\r\nb=AS:30\r\na=rtpmap:97 AMR/8000\r\n";

static void send_request(const socket_ue* ue, const char* method, const char* uri, const char* to,
                         const char* headers, const char* body) {
  char text[2048];
  snprintf(text, sizeof text,
           "%s %s SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1:%u;rport;branch=z9hG4bK%s\r\n"
           "Max-Forwards: 70\r\nFrom: \"%s\" <sip:anonymous@anonymous.invalid>;tag=1\r\n"
           "To: %s\r\nCall-ID: 1\r\nCSeq: 1 %s\r\n%sContent-Length: %zu\r\n\r\n%s",
           method, uri, ue->port, method, ue->name, to, method, headers, strlen(body), body);
  send(ue->socket, text, strlen(text), 0);
}

static void* receive(void* context) {
  socket_ue* ue = context;
  char text[4096];
  char to[256];
  ssize_t size;
  while ((size = recv(ue->socket, text, sizeof text - 1, 0)) > 0) {
    text[size] = '\0';
    const char* header = strstr(text, "\r\nTo: ");
    if (strncmp(text, "SIP/2.0 200", 11) != 0 || header == NULL) continue;
    if (sscanf(header + 6, "%255[^\r]", to) != 1) continue;
    send_request(ue, "ACK", "sip:psap@other.com", to, "", "");
    sem_post(&ue->answered);
  }
  return NULL;
}

/* Connects the socket, which takes a free port. */
static int connect_to_pcscf(socket_ue* ue) {
  struct sockaddr_in address = {.sin_family = AF_INET};
  socklen_t size = sizeof address;
  char host[16];
  const char* port = strchr(ue->pcscf, ':');
  if (port == NULL || sscanf(ue->pcscf, "%15[^:]", host) != 1) return 0;
  address.sin_port = htons((uint16_t)strtoul(port + 1, NULL, 10));
  if (inet_pton(AF_INET, host, &address.sin_addr) != 1 ||
      connect(ue->socket, (struct sockaddr*)&address, size) != 0 ||
      getsockname(ue->socket, (struct sockaddr*)&address, &size) != 0) {
    return 0;
  }
  ue->port = ntohs(address.sin_port);
  return 1;
}

socket_ue* socket_ue_start(const char* pcscf, const char* name) {
  socket_ue* ue = calloc(1, sizeof *ue);
  if (ue == NULL) return NULL;
  snprintf(ue->pcscf, sizeof ue->pcscf, "%s", pcscf);
  snprintf(ue->name, sizeof ue->name, "%s", name);
  sem_init(&ue->answered, 0, 0);
  ue->socket = socket(AF_INET, SOCK_DGRAM, 0);
  if (connect_to_pcscf(ue) && pthread_create(&ue->receiver, NULL, receive, ue) == 0) return ue;
  close(ue->socket);
  free(ue);
  return NULL;
}

int socket_ue_dial_emergency(socket_ue* ue) {
  char headers[512];
  snprintf(headers, sizeof headers,
           "Route: <sip:%s;lr>\r\n"
           "Contact: <sip:127.0.0.1:%u>;+sip.instance=\"<urn:gsma:imei:35209900-176148-0>\"\r\n"
           "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101\r\n"
           "Supported: 100rel\r\nAccept: application/sdp, application/3gpp-ims+xml\r\n"
           "Content-Type: application/sdp\r\n",
           ue->pcscf, ue->port);
  send_request(ue, "INVITE", "urn:service:sos", "<urn:service:sos>", headers, sdp);

  struct timespec deadline;
  clock_gettime(CLOCK_REALTIME, &deadline);
  deadline.tv_sec += 10;
  return sem_timedwait(&ue->answered, &deadline) == 0;
}

void socket_ue_stop(socket_ue* ue) {
  shutdown(ue->socket, SHUT_RD);
  pthread_join(ue->receiver, NULL);
  close(ue->socket);
  sem_destroy(&ue->answered);
  free(ue);
}
