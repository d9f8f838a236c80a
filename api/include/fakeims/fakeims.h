#ifndef FAKEIMS_FAKEIMS_H
#define FAKEIMS_FAKEIMS_H

/* The C form of fakeims::Testbed, which fakeims.hpp describes. No exception crosses it.
 * Addresses are text, "127.0.0.1:5070" or "[::1]:5070". Times are microseconds. What a callback is
 * given lasts until it returns. A callback may send, but not let time pass or destroy the testbed.
 *
 * With the option real-time, the network is on real sockets and has a thread of its own. Callbacks
 * and timers still come only from inside fakeims_run and fakeims_advance, on the caller's thread.
 * Any thread may make the other calls, until fakeims_destroy.
 */

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fakeims_testbed fakeims_testbed;
typedef struct fakeims_options fakeims_options;

typedef enum fakeims_status {
  FAKEIMS_OK = 0,
  /* A call that cannot be carried out: a null pointer, time moved backwards, a closed port. */
  FAKEIMS_USAGE_ERROR = 1,
  /* A bad scenario or configuration. */
  FAKEIMS_INPUT_ERROR = 2,
  /* A plugin is missing or does not fit, or a port is in use. */
  FAKEIMS_START_ERROR = 3,
  FAKEIMS_INTERNAL_ERROR = 4
} fakeims_status;

/* PENDING is 0, so that nothing unset reads as a pass. */
typedef enum fakeims_verdict {
  FAKEIMS_PENDING = 0,
  FAKEIMS_PASS = 1,
  FAKEIMS_FAIL = 2,
  FAKEIMS_INCONC = 3
} fakeims_verdict;

typedef enum fakeims_protocol {
  FAKEIMS_UDP = 0,
  FAKEIMS_TCP = 1,
  FAKEIMS_ESP = 2
} fakeims_protocol;

typedef struct fakeims_packet {
  /* For ESP the ports are 0. */
  const char* from;
  const char* to;
  const void* bytes;
  size_t size;
  /* A fakeims_protocol. */
  int protocol;
} fakeims_packet;

typedef void (*fakeims_line_fn)(void* context, const char* line);
typedef void (*fakeims_packet_fn)(void* context, const fakeims_packet* packet);
typedef void (*fakeims_timer_fn)(void* context);

const char* fakeims_version(void);
/* Why this thread's last call that failed did so. */
const char* fakeims_last_error(void);
/* The id of a shipped scenario; NULL past the last. */
const char* fakeims_shipped_scenario(size_t index);

fakeims_status fakeims_options_create(fakeims_options** options);
void fakeims_options_destroy(fakeims_options* options);
/* `name` is config, config-file, seed, reference-ue (with a fault, or ""), real-time ("true" or
 * "false"), or one that may be given several times: plugin-dir, waive, require. */
fakeims_status fakeims_options_set(fakeims_options* options, const char* name, const char* value);

/* `scenario` and `options` may be NULL. After a failure `*testbed` is NULL. */
fakeims_status fakeims_create(const char* scenario, const fakeims_options* options,
                              fakeims_testbed** testbed);
/* It is refused while fakeims_run or fakeims_advance has not returned. */
fakeims_status fakeims_destroy(fakeims_testbed* testbed);

/* They last as long as the testbed. */
const char* fakeims_pcscf(const fakeims_testbed* testbed);
const char* fakeims_nas(const fakeims_testbed* testbed);

/* A NULL handler removes the one before. */
fakeims_status fakeims_on_action(fakeims_testbed* testbed, fakeims_line_fn handler, void* context);
fakeims_status fakeims_on_modem(fakeims_testbed* testbed, fakeims_line_fn handler, void* context);
fakeims_status fakeims_on_packet(fakeims_testbed* testbed, fakeims_packet_fn handler,
                                 void* context);
fakeims_status fakeims_on_closed(fakeims_testbed* testbed, fakeims_packet_fn handler,
                                 void* context);

fakeims_status fakeims_send(fakeims_testbed* testbed, const fakeims_packet* packet);
fakeims_status fakeims_close(fakeims_testbed* testbed, const char* from, const char* to);
fakeims_status fakeims_modem(fakeims_testbed* testbed, const char* order);
/* `done` may be NULL. It becomes 0 if the element had nothing to do it to. */
fakeims_status fakeims_order(fakeims_testbed* testbed, const char* element, const char* action,
                             int* done);

/* Both give -1 for a NULL testbed, and the second also where nothing is due. */
int64_t fakeims_now(const fakeims_testbed* testbed);
int64_t fakeims_next_due(const fakeims_testbed* testbed);
/* `timer` may be NULL. Cancelling one that has run does nothing. */
fakeims_status fakeims_after(fakeims_testbed* testbed, int64_t delay, fakeims_timer_fn handler,
                             void* context, uint64_t* timer);
fakeims_status fakeims_cancel(fakeims_testbed* testbed, uint64_t timer);
fakeims_status fakeims_advance(fakeims_testbed* testbed, int64_t duration);
fakeims_status fakeims_advance_to(fakeims_testbed* testbed, int64_t time);
fakeims_status fakeims_run(fakeims_testbed* testbed);
/* No further message can come from the UE, so no step waits for one. */
fakeims_status fakeims_ue_gone(fakeims_testbed* testbed, const char* reason);
/* Ends the run where it stands, which is never a PASS. A fakeims_run then returns. */
fakeims_status fakeims_abandon(fakeims_testbed* testbed, const char* reason);

fakeims_verdict fakeims_get_verdict(const fakeims_testbed* testbed);
/* Each gives NULL after a failure. The bytes last until the same thread next makes one of these
 * three calls. */
const char* fakeims_explain(fakeims_testbed* testbed);
const char* fakeims_result_json(fakeims_testbed* testbed);
const void* fakeims_pcapng(fakeims_testbed* testbed, size_t* size);

#ifdef __cplusplus
}
#endif

#endif
