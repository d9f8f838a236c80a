#include "modem/text_modem.hpp"

#include <fmt/core.h>

#include "nas/values.hpp"

namespace fakeims::ue {
namespace {

constexpr std::size_t kMaxOrders = 100;
/// "Invalid mandatory information" and "congestion".
constexpr const char* kNotUnderstood = "rejected cause=96";
constexpr const char* kBusy = "rejected cause=22";

std::string released(bool emergency) { return emergency ? "released emergency" : "released ims"; }

const char* service_of(const Modem& modem) {
  if (modem.limited_service()) return "limited";
  return modem.attached() ? "attached" : "none";
}

}  // namespace

void admit_own_encodings(Judgement& judgement) {
  const std::string admission = "the NAS encodings were ours: the built-in modem made them";
  judgement.findings.push_back({"nas.encodings", Outcome::not_observed, "TS 24.301, TS 24.008",
                                "the UE encodes NAS itself", admission});
  judgement.reason += "; " + admission;
}

Broadcast broadcast_of(const Network& network) {
  const auto cells = network.records({"cells"});
  if (cells.empty()) return {};
  return {cells[0]["plmn"].text(), cells[0]["access"].text() == nas::access_of(nas::kNrCell)};
}

Surroundings surroundings_in(const Network& network) {
  return {.pcscf = network.address("sip").value_or(Endpoint{}).reachable(),
          .nas = network.address("nas").value_or(Endpoint{}).reachable(),
          .broadcast = [&network] { return broadcast_of(network); }};
}

TextModem::TextModem(Runtime& runtime, const Surroundings& surroundings,
                     const ims::Subscriber& subscriber, Reply reply)
    : runtime_(runtime),
      nas_(surroundings.nas),
      pcscf_(surroundings.pcscf),
      broadcast_(surroundings.broadcast),
      imsi_(subscriber.imsi),
      usim_(subscriber),
      reply_(std::move(reply)) {}

void TextModem::fit_to(const Capabilities& required) {
  const auto usim = required.find("usim");
  has_usim_ = usim == required.end() || usim->second;
}

bool TextModem::take(std::string_view line) {
  auto words = split(lower(line), ' ');
  // A UE's log may well have other lines that start with this word.
  if (words.size() < 2 || words[0] != "modem" ||
      !contains({"attach", "pdn", "release", "cs-call", "cs-dial", "cs-hangup", "detach", "auth",
                 "cell", "events", "service"},
                words[1])) {
    return false;
  }
  if (orders_.size() == kMaxOrders) {
    reply_(kBusy);
  } else if (words[1] == "cs-hangup") {
    modem().hang_up();
  } else if (words[1] == "events" && words.size() == 2) {
    tells_events_ = true;
  } else {
    orders_.emplace_back(words.begin() + 1, words.end());
    if (orders_.size() == 1) run_next();
  }
  return true;
}

void TextModem::run_next() {
  if (orders_.empty() || answer_locally(orders_.front()) || start(orders_.front())) return;
  finish([] { return kNotUnderstood; })(0);
}

std::string TextModem::cell_line() const {
  const bool attached = modem_ && modem_->attached();
  const auto heard = attached ? Broadcast{modem_->plmn()} : broadcast_();
  unsigned cell = modem_ ? modem_->cell() : 0;
  if (cell == 0) cell = heard.nr ? nas::kNrCell : nas::kEutraCell;
  const bool nr = cell == nas::kNrCell;
  return fmt::format("cell access={} plmn={} tac={:0{}x} id={:0{}x}", nas::access_of(cell),
                     heard.plmn, nas::area_of(cell), nr ? 6 : 4, nas::identity_of(cell),
                     nr ? 9 : 7);
}

Modem& TextModem::modem() {
  if (modem_) return *modem_;
  const bool by_pei = !has_usim_ && broadcast_().nr;
  auto& made = modem_.emplace(runtime_, nas_, by_pei ? "" : imsi_, pcscf_.address.v6);
  made.on_released = [this](bool emergency) { reply_(released(emergency)); };
  made.on_cleared = [this] { reply_("cs-cleared"); };
  made.on_bearer = [this](unsigned qci, bool up) {
    if (tells_events_) reply_(fmt::format("bearer {} qci={}", up ? "up" : "down", qci));
  };
  made.on_fallback = [this] {
    if (tells_events_) reply_(cell_line());
  };
  return made;
}

Modem::Done TextModem::finish(std::function<std::string()> success) {
  return [this, text = std::move(success)](unsigned cause) {
    if (const auto line = cause == 0 ? text() : fmt::format("rejected cause={}", cause);
        !line.empty())
      reply_(line);
    next_ = runtime_.clock().after({}, [this] {
      orders_.pop_front();
      run_next();
    });
  };
}

bool TextModem::answer_locally(const Strings& words) {
  std::string answer;
  if (words[0] == "auth" && words.size() == 3) {
    const aka::Challenge challenge{from_hex(words[1]).value_or(""),
                                   from_hex(words[2]).value_or("")};
    if (challenge.rand.size() != 16 || challenge.autn.size() != 16) return false;
    answer = "auth " + usim_.authenticate(challenge);
  } else if (words == Strings{"cell"}) {
    answer = cell_line();
  } else if (words == Strings{"service"} && modem_) {
    // A UE that heard `none` between a detach and the new attach would never register again.
    const auto tell = finish([this] { return concat({"service ", service_of(*modem_)}); });
    modem_->once_reattached([tell] { tell(0); });
    return true;
  } else if (words == Strings{"service"}) {
    answer = "service none";
  } else {
    return false;
  }
  finish([answer] { return answer; })(0);
  return true;
}

bool TextModem::start(const Strings& words) {
  const auto& verb = words[0];
  const std::string what = words.size() > 1 ? words[1] : "";
  const bool emergency = what == "emergency";
  const bool names_pdn = words.size() == 2 && (emergency || what == "ims");
  const auto category = what.starts_with("0x") ? parse_number<std::uint8_t>(what.substr(2), 16)
                                               : parse_number<std::uint8_t>(what);
  if (verb == "attach" && (emergency || what.empty())) {
    modem().attach(emergency, finish([this] {
                     return fmt::format("attached plmn={} emergency-bearers={} ecall={}",
                                        modem().plmn(), yes_no(modem().emergency_bearers()),
                                        yes_no(modem().ecall()));
                   }));
  } else if (verb == "pdn" && names_pdn) {
    modem().connect(emergency, finish([this, emergency, what] {
                      const auto& pdn = *modem().pdn(emergency);
                      return fmt::format("pdn {} address={} pcscf={}", what, pdn.address.text(),
                                         Endpoint{pdn.pcscf, pcscf_.port}.text());
                    }));
  } else if (verb == "release" && names_pdn) {
    // Where there is a PDN, its end is reported as the network's is.
    const bool exists = modem().pdn(emergency) != nullptr;
    modem().disconnect(emergency,
                       finish([exists, emergency] { return exists ? "" : released(emergency); }));
  } else if (verb == "cs-call" && category && (words.size() == 2 || words[2] == "fallback")) {
    modem().call({*category}, words.size() > 2, finish([] { return "cs-connected"; }));
  } else if (verb == "cs-dial" && !nas::called_party_bytes(what).empty() &&
             (words.size() == 2 || words[2] == "fallback")) {
    modem().call({.number = what}, words.size() > 2, finish([] { return "cs-connected"; }));
  } else if (verb == "detach") {
    modem().detach();
    finish([] { return "detached"; })(0);
  } else {
    return false;
  }
  return true;
}

}  // namespace fakeims::ue
