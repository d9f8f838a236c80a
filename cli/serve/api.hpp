#pragma once

#include <mutex>

#include "serve/http_guard.hpp"
#include "serve/live_network.hpp"
#include "src/mailbox.hpp"

namespace fakeims::cli {

/// The routes of `serve`. Requests are read and answers written on the caller's thread; only what
/// touches the network goes through the mailbox.
class Api {
 public:
  Api(const Setup& setup, const HttpGuard& guard, LiveNetwork& live, Mailbox& mailbox)
      : setup_(setup), guard_(guard), live_(live), mailbox_(mailbox) {}

  HttpResponse answer(const HttpRequest& request);

 private:
  using In = const HttpRequest&;

  HttpResponse route(In request);
  HttpResponse page(In request);
  HttpResponse health(In request);
  HttpResponse metrics(In request);
  HttpResponse description(In request);
  HttpResponse scenarios(In request);
  HttpResponse scenario(In request);
  HttpResponse switch_scenario(In request);
  HttpResponse clear_scenario(In request);
  HttpResponse reset(In request);
  HttpResponse verdict(In request);
  HttpResponse ladder(In request);
  HttpResponse messages(In request);
  HttpResponse registrations(In request);
  HttpResponse calls(In request);
  HttpResponse actions(In request);
  HttpResponse act(In request);
  // In downloads.cpp.
  HttpResponse server(In request);
  HttpResponse verdicts(In request);
  HttpResponse capture(In request);
  HttpResponse html_report(In request);

  Scenario scenario_in(In request) const;
  /// Throws where a reset has left no network.
  void on_network(const Callback& work);

  const Setup& setup_;
  const HttpGuard& guard_;
  LiveNetwork& live_;
  Mailbox& mailbox_;
  /// One download is made at a time, since each may take much memory.
  std::mutex downloading_;
};

}  // namespace fakeims::cli
