#include <fmt/core.h>

#include "commands.hpp"
#include "drivers/speed.hpp"
#include "interrupt.hpp"
#include "serve/api.hpp"

namespace fakeims::cli {

int serve_command(const Arguments& arguments) {
  auto setup = read_setup(arguments);
  const auto scenarios = arguments.operands.empty() ? std::vector<Scenario>{}
                                                    : setup.library.select(arguments.operands[0]);
  if (scenarios.size() > 1) {
    throw InputError({}, "serve takes one scenario, and this names " + join(ids_of(scenarios)));
  }
  auto options = setup.judge_options(arguments.waived, scenarios);
  options.speed = arguments.speed;
  const HttpGuard guard(setup.config);

  catch_interrupts();
  ue::Speed speed(arguments.speed);
  const auto runtime = speed.make_runtime();
  const auto waking = wake_on_interrupt(*runtime);
  Terminal terminal(arguments.quiet, arguments.verbose);
  LiveNetwork live(*runtime, setup, std::move(options), seed_of(arguments), terminal,
                   arguments.capture);
  Mailbox mailbox(*runtime);
  Api api(setup, guard, live, mailbox);
  const HttpServer http(guard.address(),
                        [&api](const HttpRequest& request) { return api.answer(request); });
  // Before the server waits for its threads, which may be waiting for this one.
  const std::shared_ptr<void> closing(nullptr, [&](void*) {
    mailbox.close();
    live.waits().close();
  });

  const auto address = [&](const char* service) {
    return live.network().address(service).value_or(Endpoint{}).text();
  };
  terminal.line(fmt::format("ready sip={} nas={} http={}", address("sip"), address("nas"),
                            http.local().text()));
  terminal.advise(live.network().advice());
  if (!scenarios.empty()) live.play(scenarios[0]);

  runtime->run_until([&] { return interrupted() || live.stopped(); });
  if (live.stopped()) throw StartError("the network could not listen again after a reset");
  return kAllPassed;
}

}  // namespace fakeims::cli
