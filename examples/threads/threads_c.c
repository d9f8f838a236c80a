/* A stack with its own socket and thread, judged from C. */

#include <fakeims/fakeims.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "socket_ue.h"

static const char scenario[] =
    "steps:\n"
    "  - ue: dial-emergency\n"
    "  - {expect: INVITE, conforms: {A.2.1: [A4, A6]}}\n"
    "  - expect: ACK\n";

static void check(fakeims_status status) {
  if (status == FAKEIMS_OK) return;
  fprintf(stderr, "%s\n", fakeims_last_error());
  exit(2);
}

/* It is called inside fakeims_run. The network has its own thread, so this may block. */
static void on_action(void* ue, const char* action) {
  if (strcmp(action, "dial-emergency") == 0) socket_ue_dial_emergency(ue);
}

int main(void) {
  fakeims_options* options = NULL;
  fakeims_testbed* network = NULL;
  check(fakeims_options_create(&options));
  check(fakeims_options_set(options, "real-time", "true"));
  check(fakeims_create(scenario, options, &network));
  fakeims_options_destroy(options);

  socket_ue* ue = socket_ue_start(fakeims_pcscf(network), "Anonymous");
  if (ue == NULL) return 2;
  check(fakeims_on_action(network, on_action, ue));
  check(fakeims_run(network));

  fputs(fakeims_explain(network), stdout);
  const int passed = fakeims_get_verdict(network) == FAKEIMS_PASS;
  socket_ue_stop(ue);
  check(fakeims_destroy(network));
  return passed ? 0 : 1;
}
