/* Usage: waiting_ue WAY SECONDS. It waits in that way, and then sends an OPTIONS. */

#define _GNU_SOURCE
#include <arpa/inet.h>
#include <linux/futex.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

static const char* way;
static int seconds;

static int is(const char* name) { return strcmp(way, name) == 0; }
static void ignore(int signal) { (void)signal; }

static struct timespec deadline(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  time.tv_sec += seconds;
  return time;
}

static void on_condition(clockid_t clock) {
  pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  pthread_condattr_t attributes;
  pthread_cond_t condition;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, clock);
  pthread_cond_init(&condition, &attributes);
  const struct timespec end = deadline(clock);
  pthread_mutex_lock(&mutex);
  pthread_cond_timedwait(&condition, &mutex, &end);
}

/* It reads late at first, so that ticks have to add up. */
static void on_ticks(void) {
  const int timer = timerfd_create(CLOCK_MONOTONIC, 0);
  timerfd_settime(timer, 0, &(struct itimerspec){{1, 0}, {1, 0}}, NULL);
  sleep(seconds / 2);
  uint64_t ticks = 0;
  for (uint64_t all = 0; all < (uint64_t)seconds && read(timer, &ticks, sizeof ticks) > 0;)
    all += ticks;
}

static void on_signal(void) {
  timer_t timer;
  signal(SIGALRM, ignore);
  if (is("alarm")) alarm(seconds);
  if (is("timer") && timer_create(CLOCK_REALTIME, NULL, &timer) == 0)
    timer_settime(timer, TIMER_ABSTIME, &(struct itimerspec){{0}, deadline(CLOCK_REALTIME)}, NULL);
  sleep(10 * seconds);
}

static void* in_thread(void* unused) {
  const struct timespec span = {seconds, 0};
  const struct timespec end = deadline(CLOCK_REALTIME);
  struct timeval timeout = {seconds, 0};
  struct epoll_event event;
  int word = 0;
  sem_t semaphore;
  sem_init(&semaphore, 0, 0);

  if (is("sleep")) sleep(seconds);
  if (is("until")) clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &end, NULL);
  if (is("poll")) poll(NULL, 0, seconds * 1000);
  if (is("select")) select(0, NULL, NULL, NULL, &timeout);
  if (is("epoll")) epoll_wait(epoll_create1(0), &event, 1, seconds * 1000);
  if (is("timerfd")) on_ticks();
  if (is("condition")) on_condition(CLOCK_REALTIME);
  if (is("monotonic-condition")) on_condition(CLOCK_MONOTONIC);
  if (is("semaphore")) sem_timedwait(&semaphore, &end);
  if (is("futex")) syscall(SYS_futex, &word, FUTEX_WAIT, 0, &span, NULL, 0);
  if (is("system-call")) syscall(SYS_nanosleep, &span, NULL);
  if (is("socket-timeout")) {
    const int quiet = socket(AF_INET, SOCK_DGRAM, 0);
    setsockopt(quiet, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    recv(quiet, &word, sizeof word, 0);
  }
  while (is("computing") && clock() < CLOCKS_PER_SEC / 5) {
  }
  return unused;
}

int main(int count, char** arguments) {
  if (count != 3) return 2;
  way = arguments[1];
  seconds = atoi(arguments[2]);
  pthread_t thread;
  if (is("alarm") || is("timer")) {
    on_signal();
  } else if (pthread_create(&thread, NULL, in_thread, NULL) == 0) {
    pthread_join(thread, NULL);
  }

  const char* address = getenv("FAKEIMS_PCSCF");
  const struct sockaddr_in pcscf = {
      AF_INET, htons(atoi(strchr(address, ':') + 1)), {htonl(INADDR_LOOPBACK)}};
  const int sip = socket(AF_INET, SOCK_DGRAM, 0);
  if (connect(sip, (const struct sockaddr*)&pcscf, sizeof pcscf) != 0) return 1;
  dprintf(sip,
          "OPTIONS sip:%s SIP/2.0\r\nVia: SIP/2.0/UDP 127.0.0.1;branch=z9hG4bK1;rport\r\n"
          "Max-Forwards: 70\r\nFrom: <sip:ue@example.org>;tag=1\r\nTo: <sip:%s>\r\nCall-ID: 1\r\n"
          "CSeq: 1 OPTIONS\r\nSubject: %s\r\nContent-Length: 0\r\n\r\n",
          address, address, getenv("FAKEIMS_SPEED"));
  while (getchar() != EOF) {
  }
  return 0;
}
