#include <atomic>
#include <map>
#include <mutex>
#include <thread>

#include "fakeims/core/plugin.hpp"
#include "fakeims/fakeims.h"
#include "fakeims/fakeims.hpp"

using namespace fakeims;

struct fakeims_options {
  Options options;
};

struct fakeims_testbed {
  fakeims_testbed(const char* scenario, const Options& options)
      : testbed(scenario, options), real_time(options.real_time) {}

  Testbed testbed;
  bool real_time;
  std::string pcscf = testbed.pcscf().text();
  std::string nas = testbed.nas().text();
  std::atomic<int> callbacks_running = 0;
  /// Guards what follows.
  std::mutex mutex;
  std::map<std::thread::id, std::string> texts;
  std::map<std::uint64_t, Timer> timers;
  std::uint64_t last_timer = 0;
};

namespace {

thread_local std::string t_last_error;

template <typename Work>
fakeims_status guarded(Work work) noexcept {
  const auto failed = [](fakeims_status status, const char* reason) {
    try {
      t_last_error = reason;
    } catch (const std::bad_alloc&) {
      t_last_error.clear();
    }
    return status;
  };
  try {
    work();
    return FAKEIMS_OK;
  } catch (const UsageError& error) {
    return failed(FAKEIMS_USAGE_ERROR, error.what());
  } catch (const InputError& error) {
    return failed(FAKEIMS_INPUT_ERROR, error.what());
  } catch (const StartError& error) {
    return failed(FAKEIMS_START_ERROR, error.what());
  } catch (const std::exception& error) {
    return failed(FAKEIMS_INTERNAL_ERROR, error.what());
  } catch (...) {
    return failed(FAKEIMS_INTERNAL_ERROR, "an exception of an unknown type");
  }
}

template <typename T>
T* given(T* pointer, const char* name) {
  if (pointer == nullptr) throw UsageError(std::string(name) + " is NULL");
  return pointer;
}

template <typename Handle, typename Work>
fakeims_status with(Handle* handle, Work work) noexcept {
  return guarded([&] { work(given(handle, "the testbed")->testbed); });
}

/// Only in these can a callback run.
template <typename Work>
fakeims_status letting_time_pass(fakeims_testbed* handle, Work work) noexcept {
  if (handle != nullptr) ++handle->callbacks_running;
  const auto status = with(handle, work);
  if (handle != nullptr) --handle->callbacks_running;
  return status;
}

Testbed::OnLine line_handler(fakeims_line_fn handler, void* context) {
  if (handler == nullptr) return {};
  return [handler, context](const std::string& line) { handler(context, line.c_str()); };
}

std::function<void(const Packet&)> packet_handler(fakeims_packet_fn handler, void* context) {
  if (handler == nullptr) return {};
  return [handler, context](const Packet& packet) {
    const auto from = packet.from.text();
    const auto to = packet.to.text();
    const fakeims_packet plain{from.c_str(), to.c_str(), packet.bytes.c_str(), packet.bytes.size(),
                               static_cast<int>(packet.protocol)};
    handler(context, &plain);
  };
}

/// Of a string that the handle keeps for this thread; with no data after a failure.
std::string_view text_of(fakeims_testbed* handle, std::string (RunResult::*form)() const) {
  std::string_view kept;
  with(handle, [&](Testbed& testbed) {
    auto text = (testbed.result().*form)();
    const std::lock_guard lock(handle->mutex);
    kept = handle->texts[std::this_thread::get_id()] = std::move(text);
  });
  return kept;
}

/// False if it has run or been cancelled.
bool forget_timer(fakeims_testbed& handle, std::uint64_t id) {
  const std::lock_guard lock(handle.mutex);
  return handle.timers.erase(id) != 0;
}

void set_option(Options& options, const std::string& name, const std::string& value) {
  if (name == "config") {
    options.config = value;
  } else if (name == "config-file") {
    options.config_file = value;
  } else if (name == "seed") {
    options.seed = Node::of(value, Place::whole("seed")).number(0, UINT64_MAX);
  } else if (name == "reference-ue") {
    options.reference_ue = {value};
  } else if (name == "real-time") {
    options.real_time = Node::of(value, Place::whole(name)).flag();
  } else if (name == "plugin-dir") {
    options.plugin_folders.push_back(value);
  } else if (name == "waive") {
    options.waived.push_back(value);
  } else if (name == "require") {
    options.required.push_back(value);
  } else {
    throw UsageError(unknown_name("option", name,
                                  {"config", "config-file", "seed", "reference-ue", "real-time",
                                   "plugin-dir", "waive", "require"}));
  }
}

}  // namespace

const char* fakeims_version() { return version().data(); }

const char* fakeims_last_error() { return t_last_error.c_str(); }

const char* fakeims_shipped_scenario(size_t index) {
  const char* id = nullptr;
  guarded([&] {
    static const Strings kIds = shipped_scenarios();
    if (index < kIds.size()) id = kIds[index].c_str();
  });
  return id;
}

fakeims_status fakeims_options_create(fakeims_options** options) {
  return guarded([&] {
    auto& result = *given(options, "the place for the options");
    result = std::make_unique<fakeims_options>().release();
  });
}

void fakeims_options_destroy(fakeims_options* options) { delete options; }

fakeims_status fakeims_options_set(fakeims_options* options, const char* name, const char* value) {
  return guarded([&] {
    set_option(given(options, "the options")->options, given(name, "the name"),
               given(value, "the value"));
  });
}

fakeims_status fakeims_create(const char* scenario, const fakeims_options* options,
                              fakeims_testbed** testbed) {
  return guarded([&] {
    *given(testbed, "the place for the testbed") = nullptr;
    *testbed = std::make_unique<fakeims_testbed>(scenario != nullptr ? scenario : "",
                                                 options != nullptr ? options->options : Options{})
                   .release();
  });
}

fakeims_status fakeims_destroy(fakeims_testbed* testbed) {
  return guarded([&] {
    if (testbed != nullptr && testbed->callbacks_running != 0)
      throw UsageError(
          "a callback cannot destroy its testbed, nor can another thread during a run");
    delete testbed;
  });
}

const char* fakeims_pcscf(const fakeims_testbed* testbed) {
  return testbed != nullptr ? testbed->pcscf.c_str() : nullptr;
}

const char* fakeims_nas(const fakeims_testbed* testbed) {
  return testbed != nullptr ? testbed->nas.c_str() : nullptr;
}

fakeims_status fakeims_on_action(fakeims_testbed* testbed, fakeims_line_fn handler, void* context) {
  return with(testbed, [&](Testbed& own) { own.on_action(line_handler(handler, context)); });
}

fakeims_status fakeims_on_modem(fakeims_testbed* testbed, fakeims_line_fn handler, void* context) {
  return with(testbed, [&](Testbed& own) { own.on_modem(line_handler(handler, context)); });
}

fakeims_status fakeims_on_packet(fakeims_testbed* testbed, fakeims_packet_fn handler,
                                 void* context) {
  return with(testbed, [&](Testbed& own) { own.on_packet(packet_handler(handler, context)); });
}

fakeims_status fakeims_on_closed(fakeims_testbed* testbed, fakeims_packet_fn handler,
                                 void* context) {
  return with(testbed, [&](Testbed& own) { own.on_closed(packet_handler(handler, context)); });
}

fakeims_status fakeims_send(fakeims_testbed* testbed, const fakeims_packet* packet) {
  return with(testbed, [&](Testbed& own) {
    const auto& [from, to, bytes, size, protocol] = *given(packet, "the packet");
    if (protocol < FAKEIMS_UDP || protocol > FAKEIMS_ESP)
      throw UsageError("the protocol is not UDP, TCP or ESP");
    own.send({endpoint(given(from, "from")), endpoint(given(to, "to")),
              size == 0 ? std::string{}
                        : std::string(static_cast<const char*>(given(bytes, "bytes")), size),
              static_cast<Packet::Protocol>(protocol)});
  });
}

fakeims_status fakeims_close(fakeims_testbed* testbed, const char* from, const char* to) {
  return with(testbed, [&](Testbed& own) {
    own.close(endpoint(given(from, "from")), endpoint(given(to, "to")));
  });
}

fakeims_status fakeims_modem(fakeims_testbed* testbed, const char* order) {
  return with(testbed, [&](Testbed& own) { own.modem(given(order, "the order")); });
}

fakeims_status fakeims_order(fakeims_testbed* testbed, const char* element, const char* action,
                             int* done) {
  return with(testbed, [&](Testbed& own) {
    const bool did = own.order(given(element, "the element"), given(action, "the action"));
    if (done != nullptr) *done = did ? 1 : 0;
  });
}

int64_t fakeims_now(const fakeims_testbed* testbed) {
  return testbed != nullptr ? testbed->testbed.now().count() : -1;
}

int64_t fakeims_next_due(const fakeims_testbed* testbed) {
  Time due{-1};
  if (testbed != nullptr) guarded([&] { due = testbed->testbed.next_due().value_or(due); });
  return due.count();
}

fakeims_status fakeims_after(fakeims_testbed* testbed, int64_t delay, fakeims_timer_fn handler,
                             void* context, uint64_t* timer) {
  return with(testbed, [&](Testbed& own) {
    given(handler, "the handler");
    if (delay < 0) throw UsageError("a timer cannot fall due in the past");
    const std::lock_guard lock(testbed->mutex);
    const auto id = ++testbed->last_timer;
    const auto fall_due = [=] {
      if (forget_timer(*testbed, id)) handler(context);
    };
    auto& pending = testbed->timers[id];
    // On real time this may be any thread, and those can only post.
    if (testbed->real_time) {
      own.clock().post(fall_due, Duration{delay});
    } else {
      pending = own.clock().after(Duration{delay}, fall_due);
    }
    if (timer != nullptr) *timer = id;
  });
}

fakeims_status fakeims_cancel(fakeims_testbed* testbed, uint64_t timer) {
  return with(testbed, [&](Testbed& /*own*/) { forget_timer(*testbed, timer); });
}

fakeims_status fakeims_advance(fakeims_testbed* testbed, int64_t duration) {
  return letting_time_pass(testbed, [&](Testbed& own) { own.advance(Duration{duration}); });
}

fakeims_status fakeims_advance_to(fakeims_testbed* testbed, int64_t time) {
  return letting_time_pass(testbed, [&](Testbed& own) { own.advance_to(Time{time}); });
}

fakeims_status fakeims_run(fakeims_testbed* testbed) {
  return letting_time_pass(testbed, [](Testbed& own) { own.run(); });
}

fakeims_status fakeims_ue_gone(fakeims_testbed* testbed, const char* reason) {
  return with(testbed, [&](Testbed& own) { own.ue_gone(given(reason, "the reason")); });
}

fakeims_status fakeims_abandon(fakeims_testbed* testbed, const char* reason) {
  return with(testbed, [&](Testbed& own) { own.abandon(given(reason, "the reason")); });
}

fakeims_verdict fakeims_get_verdict(const fakeims_testbed* testbed) {
  auto verdict = FAKEIMS_PENDING;
  with(testbed, [&](const Testbed& own) {
    if (!own.finished()) return;
    const auto known = own.result().verdict();
    verdict = known == Verdict::pass   ? FAKEIMS_PASS
              : known == Verdict::fail ? FAKEIMS_FAIL
                                       : FAKEIMS_INCONC;
  });
  return verdict;
}

const char* fakeims_explain(fakeims_testbed* testbed) {
  return text_of(testbed, &RunResult::explain).data();
}

const char* fakeims_result_json(fakeims_testbed* testbed) {
  return text_of(testbed, &RunResult::json).data();
}

const void* fakeims_pcapng(fakeims_testbed* testbed, size_t* size) {
  const auto bytes = text_of(testbed, &RunResult::pcapng);
  if (size != nullptr) *size = bytes.size();
  return bytes.data();
}
