#include "network_behaviours.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/alternative_service.hpp"
#include "grant.hpp"
#include "sdp/edits.hpp"
#include "sip/sec_agree.hpp"
#include "support/edits.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {
namespace {

std::string without_blanks(const Strings& lines) {
  auto text = lower(join(lines, ","));
  std::erase(text, ' ');
  return text;
}

Assessment has_headers(const Node& headers, const sip::Message& sent) {
  for (const auto& header : headers.entries()) {
    const auto lines = sent.lines(sip::long_header_name(header.key));
    const auto wanted = without_blanks(header.texts());
    // Each proxy on the way adds its own entry.
    const bool routes = iequals(header.key, "Record-Route") && !wanted.empty();
    if (routes ? without_blanks(lines).find(wanted) != std::string::npos
               : without_blanks(lines) == wanted)
      continue;
    return {Outcome::fail,
            fmt::format("its {} has {}", sent.name(),
                        lines.empty() ? "no " + header.key : header.key + ": " + join(lines))};
  }
  return {};
}

Assessment responds(const Node& respond, const sip::Message& sent) {
  const auto status = static_cast<int>(respond.at("status").number(100, 699));
  // A call goes on from a provisional response, and the steps tell whether that came.
  if ((sent.status() < 200 || status < 200) && sent.status() != status) return {};
  if (sent.status() != status)
    return {Outcome::fail, fmt::format("it answered {}, and not {}", sent.name(), status)};
  if (const auto* service = respond.find("alternative-service")) {
    const auto action = lower(service->text());
    const bool has_it = action == "initial-registration"
                            ? body::asks_for_restoration(sent)
                            : body::emergency_action(sent) == (action == "none" ? "" : action);
    if (!has_it) {
      return {Outcome::fail,
              fmt::format("its {} has no ims-3gpp body with the action {}", sent.name(), action)};
    }
  }
  if (const auto* body = respond.find("body"); body != nullptr && body->text() != sent.body())
    return {Outcome::fail, fmt::format("its {} has another body", sent.name())};
  return has_headers(respond["headers"], sent);
}

std::optional<Assessment> challenges(const std::string& how, const Message& sent) {
  const int status = support::sip_of(sent).status();
  const auto actual = "it answered " + sent.name;
  if (status < 200 || sent.field("request.challenged") == flag_value(true)) return Assessment{};
  if (how == "none") return Assessment::of(status != 401, actual);
  // What kind of challenge it was, only the USIM knows.
  if (how != "always" && status == 401) return std::nullopt;
  return Assessment::of(status == 401, actual);
}

Assessment prefers(const std::string& algorithm, const sip::Message& sent) {
  const auto offered = sip::mechanisms(sent, "Security-Server");
  const auto first = sip::agree(offered, offered);
  return Assessment::of(first && iequals(first->network.alg, algorithm),
                        "its Security-Server does not prefer " + algorithm);
}

/// It has the lines that the edits would write, and none that they would take out or change.
bool has_edits(const Node& edits, const sip::Message& sent) {
  auto written = edits["add"].texts();
  Node repeatable;
  for (const auto& edit : edits.entries()) {
    if (edit.key == "replace") {
      for (const auto& replacement : edit.entries())
        std::ranges::move(replacement.texts(), std::back_inserter(written));
    } else if (edit.key != "add") {
      repeatable.set(edit.key, edit);
    }
  }
  Node rule;
  rule.set("sdp", std::move(repeatable));
  const auto sections = sdp::sections_of(sent.body());
  return sections == sdp::sections_of(support::edited(sent, rule).body()) &&
         std::ranges::all_of(written, [&](const std::string& line) {
           return std::ranges::any_of(sections,
                                      [&](const Strings& lines) { return contains(lines, line); });
         });
}

/// The steps that follow an AKA challenge need the security associations that it sets up.
Assessment is_healthy(const Message& sent) {
  if (sent.name != "401 REGISTER" || !sent.cause) return {};
  const auto& challenge = support::sip_of(sent);
  const bool due =
      istarts_with(sip::credential_of(challenge.header("WWW-Authenticate"), "algorithm"), "AKA") &&
      !sip::mechanisms(support::sip_of(*sent.cause), "Security-Client").empty();
  return Assessment::of(!due || challenge.has("Security-Server"), "its 401 has no Security-Server");
}

}  // namespace

std::optional<Assessment> shows_behaviour(const Node& behaviour, const Message& sent) {
  if (sent.protocol != support::kSip) return std::nullopt;
  const auto& content = support::sip_of(sent);
  if (behaviour.key.empty()) return is_healthy(sent);
  if (behaviour.key == "respond") return responds(behaviour, content);
  if (behaviour.key == "headers") return has_headers(behaviour, content);
  if (behaviour.key == "challenge") return challenges(lower(behaviour.text()), sent);
  if (behaviour.key == "prefer") return prefers(behaviour.text(), content);
  // Another SDP is no fault of the network, but the UE's next one may differ for it.
  if (behaviour.key == "sdp" && has_edits(behaviour, content)) return Assessment{};
  // A report is a request of its own, and the step that waits for it tells whether it came.
  if (behaviour.key == "status-report") return Assessment{};
  if (behaviour.key != "expires") return std::nullopt;
  const bool registers = content.method() == "REGISTER" && sent.cause;
  const auto granted =
      std::chrono::seconds(registers ? grant_in(content, support::sip_of(*sent.cause)).seconds
                                     : content.expires().value_or(0));
  return Assessment::of(granted == std::chrono::floor<std::chrono::seconds>(behaviour.duration()),
                        fmt::format("it granted {}, and not {}", format_duration(granted),
                                    format_duration(behaviour.duration())));
}

}  // namespace fakeims::pcscf
