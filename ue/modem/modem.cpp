#include "modem/modem.hpp"

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "fakeims/core/plugin.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::ue {
namespace {

using nas::octet;
using nas::Pdu;

/// Simplified: one timer stands for T3410, T3417ext, T3482, T3492, T3210, T3230 and T303.
constexpr Duration kRetry = std::chrono::seconds(10);
constexpr int kTries = 3;
constexpr std::size_t kMaxProcedures = 64;
constexpr std::size_t kGutiSize = 11;
/// TS 24.301 9.9.3.7 and 9.9.3.14.
constexpr unsigned kReattachRequired = 1;
constexpr unsigned kCombinedUpdate = 1;
constexpr const char* kActivateDefault = "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST";
constexpr const char* kDeactivate = "DEACTIVATE EPS BEARER CONTEXT REQUEST";

/// TS 24.301 5.5.1.2.5, 5.5.3.2.5 and TS 24.501 5.5.1.2.5: the causes that bar the USIM, the PLMN
/// or the tracking area.
bool ends_normal_service(unsigned cause) {
  return cause == 3 || (cause >= 6 && cause <= 8) || (cause >= 11 && cause <= 15);
}

bool is_of_cs_cell(nas::Layer layer) {
  return layer == nas::Layer::mm || layer == nas::Layer::cc || layer == nas::Layer::gmm;
}

}  // namespace

Modem::Modem(Runtime& runtime, const Endpoint& network, std::string imsi, bool v6)
    : clock_(runtime.clock()), network_(network), imsi_(std::move(imsi)), v6_(v6) {
  const auto on_data = [this](const Flow& flow, std::string_view bytes) {
    if (flow.remote == network_) receive(bytes);
  };
  auto port = runtime.transport().open({network.address, 0}, {.on_data = on_data});
  if (!port) throw StartError("the modem " + port.error());
  port_ = std::move(*port);
}

const Modem::Pdn* Modem::pdn(bool emergency) const {
  const auto found = pdns_.find(emergency);
  return found == pdns_.end() ? nullptr : &found->second;
}

unsigned Modem::cell() const {
  for (const auto& each : cells_.cells) {
    if ((each.id == nas::kNrCell) == on_nr_) return each.id;
  }
  return 0;
}

void Modem::send(Pdu pdu) {
  const auto layer = nas::layer_of(pdu.name);
  unsigned cell = is_of_cs_cell(layer) ? cs_cell_ : std::max(this->cell(), nas::kEutraCell);
  if (tamper) tamper(pdu, cell);
  if (pdu.name.empty()) return;
  auto datagram =
      nas::with_rrc_cause(nas::wrap(transported(pdu), true, cell), pdu.get("rrc-cause"));
  port_->send({Carrier::udp, port_->local(), network_},
              nas::with_frame_number(std::move(datagram), ++frames_));
}

void Modem::ask(Pdu request, Strings answers, std::function<void(const Pdu&)> then, Done failed) {
  if (procedures_.size() == kMaxProcedures) return failed(kNoAnswer);
  procedures_.push_back(
      {std::move(request), std::move(answers), std::move(then), std::move(failed)});
  if (procedures_.size() == 1) try_first(kTries);
}

void Modem::try_first(int tries) {
  if (procedures_.empty()) return;
  if (tries == 0) {
    const auto failed = std::move(procedures_.front().failed);
    procedures_.pop_front();
    try_first(kTries);
    return failed(kNoAnswer);
  }
  procedures_.front().timer = clock_.after(kRetry, [this, tries] { try_first(tries - 1); });
  send(procedures_.front().request);
}

void Modem::receive(std::string_view datagram) {
  const auto content = nas::unwrap(datagram, false).content;
  if (!content.error.empty()) return;
  const auto pdu = content.pdu.has("payload") ? nas::session_part(content.pdu, false) : content.pdu;
  const auto layer = nas::layer_of(pdu.name);
  if (layer == nas::Layer::cell) read_cells(pdu);
  if (pdu.name == nas::kRrcRelease)
    cs_cell_ = pdu.get("redirect") == "geran" ? nas::kGeranCell : nas::kUtranCell;
  if (pdu.name == nas::kNrRrcRelease && pdu.has("redirect")) fall_back();
  if (layer == nas::Layer::esm) on_session(pdu);
  if (layer == nas::Layer::sm5g) on_nr_session(pdu);
  if (layer == nas::Layer::cc) on_call_control(pdu);
  if (pdu.name == "ATTACH ACCEPT") accept_attach(pdu);
  if (pdu.name == "REGISTRATION ACCEPT") accept_registration(pdu);
  if (pdu.name == "TRACKING AREA UPDATE ACCEPT") accept_update(pdu);
  if (pdu.name == "DETACH REQUEST" || pdu.name == "DEREGISTRATION REQUEST") accept_detach(pdu);
  if (contains({"ATTACH REJECT", "TRACKING AREA UPDATE REJECT", "REGISTRATION REJECT"}, pdu.name))
    limited_service_ = limited_service_ || ends_normal_service(nas::cause_of(pdu));

  if (procedures_.empty()) return;
  const auto& first = procedures_.front();
  const bool clears = first.request.name.ends_with("SETUP") &&
                      contains({"DISCONNECT", "RELEASE", "RELEASE COMPLETE"}, pdu.name);
  const bool refused = clears || pdu.name.ends_with("REJECT");
  if (pdu.name == "CALL PROCEEDING") procedures_.front().timer.cancel();
  if (!refused && (!contains(first.answers, pdu.name) || pdu.pti != first.request.pti)) return;
  procedures_.front().timer.cancel();
  const auto done = std::move(procedures_.front());
  procedures_.pop_front();
  try_first(kTries);
  refused ? done.failed(std::max(nas::cause_of(pdu), 1U)) : done.then(pdu);
}

void Modem::read_cells(const Pdu& information) {
  cells_ = nas::CellInformation::from(information);
  if (cells_.cells.empty()) return;
  const unsigned last = cells_.cells.back().id;
  if (last == nas::kUtranCell || last == nas::kGeranCell) cs_cell_ = last;
  if (!attached_) on_nr_ = cells_.cells[0].id == nas::kNrCell;
  if (attached_ && !on_nr_ && area_ != nas::area_of(cell())) update_tracking_area();
}

std::uint8_t Modem::next_pti() { return pti_ = static_cast<std::uint8_t>(pti_ % 254 + 1); }

nas::Bytes Modem::identity(unsigned imei_type) const {
  return imsi_.empty() ? nas::digit_identity(imei_type, kImei) : nas::digit_identity(1, imsi_);
}

Pdu Modem::pdn_request(bool emergency) {
  const unsigned type =
      (v6_ ? nas::kIpv6 : nas::kIpv4) << 4 | (emergency ? nas::kEmergencyRequest : 1);
  Pdu request{"PDN CONNECTIVITY REQUEST",
              {{"type", octet(type)}, {"pco", nas::pcscf_request()}},
              0,
              next_pti()};
  return emergency || !attached_ ? request : request.add("apn", nas::apn_bytes("ims"));
}

void Modem::attach(bool emergency, const Done& done) {
  if (after_reattach_) return after_reattach_->push_back([=, this] { attach(emergency, done); });
  const auto request = [this, emergency, done](const Pdu& /*cells*/) {
    attached_ = false;
    emergency_fallback_ = false;
    forget_pdns();
    on_nr_ = !cells_.cells.empty() && cells_.cells[0].id == nas::kNrCell;
    if (on_nr_) return register_on_nr(emergency, done);
    ask(
        {"ATTACH REQUEST",
         {{"type", octet(kNoKey | (emergency ? nas::kEmergencyAttach : 2))},
          {"identity", identity(3)},
          {"capability", "\xe0\xe0"},
          {"esm", nas::encode(pdn_request(emergency), true)}}},
        {"ATTACH ACCEPT"}, [done](const Pdu&) { done(0); }, done);
  };
  ask({nas::kCellSearch}, {nas::kCellInformation}, request, done);
}

void Modem::accept_attach(const Pdu& accept) {
  attached_ = true;
  area_ = nas::area_of(cell());
  guti_ = accept.get("guti");
  emergency_bearers_ = (accept.byte("features") & 2) != 0;
  plmn_ = nas::plmn_of(accept.get("tai-list").substr(1));
  tmsi_ =
      accept.get("guti").size() == kGutiSize ? guti_.substr(kGutiSize - 4) : nas::Bytes(4, '\0');
  send({"ATTACH COMPLETE",
        {{"esm", nas::encode(activate(nas::session_part(accept, false)), true)}}});
  if (pdn(false) != nullptr) limited_service_ = false;
}

void Modem::lose_attach() {
  attached_ = false;
  for (const bool emergency : {false, true}) release(emergency);
}

/// TS 24.301 5.5.2.3.2 and TS 24.501 5.5.2.3.2.
void Modem::accept_detach(const Pdu& request) {
  const bool of_5gs = nas::is_5gs(request.name);
  send({of_5gs ? "DEREGISTRATION ACCEPT" : "DETACH ACCEPT"});
  const bool again = of_5gs ? (request.byte("type") & nas::kReregistrationRequired) != 0
                            : (request.byte("type") & 7) == kReattachRequired;
  if (again && pdn(false) != nullptr && !after_reattach_) {
    attach(false, [this](unsigned cause) {
      const auto waiting = std::exchange(after_reattach_, std::nullopt);
      if (cause == 0 && on_reattached) on_reattached();
      for (const auto& order : waiting.value_or(std::vector<Callback>{})) order();
    });
    after_reattach_.emplace();
  }
  lose_attach();
}

void Modem::once_reattached(const Callback& then) {
  if (!after_reattach_) return then();
  after_reattach_->push_back(then);
}

/// TS 24.301 5.5.3.3.2. Simplified: after any reject it detaches locally (5.2.3.2.3).
void Modem::update_tracking_area(const char* rrc_cause) {
  const auto last = packet::big_endian(std::exchange(area_, nas::area_of(cell())), 2);
  ask(
      {"TRACKING AREA UPDATE REQUEST",
       {{"type", octet(kNoKey | kCombinedUpdate)},
        {"identity", guti_},
        {"tai", nas::plmn_bytes(plmn_) + last},
        {"rrc-cause", rrc_cause}}},
      {"TRACKING AREA UPDATE ACCEPT"}, [](const Pdu&) {}, [this](unsigned) { lose_attach(); });
}

/// 5.5.3.2.4: only a new GUTI is acknowledged.
void Modem::accept_update(const Pdu& accept) {
  emergency_bearers_ = (accept.byte("features") & 2) != 0;
  if (accept.get("guti").size() != kGutiSize) return;
  guti_ = accept.get("guti");
  tmsi_ = guti_.substr(kGutiSize - 4);
  send({"TRACKING AREA UPDATE COMPLETE"});
}

void Modem::add_pdn(bool emergency, unsigned bearer, const Pdu& given) {
  const auto addresses = nas::pdn_addresses_of(given.get("address"));
  const auto pcscfs = nas::pcscfs_of(given.get("pco"));
  if (addresses.empty() || pcscfs.empty()) return;
  const auto& prefix = emergency ? cells_.emergency_prefix : cells_.ims_prefix;
  pdns_[emergency] = {static_cast<std::uint8_t>(bearer), nas::under_prefix(addresses[0], prefix),
                      pcscfs[0]};
}

/// The network repeats its request where our answer was lost.
void Modem::add_dedicated(unsigned identity, const DedicatedBearer& bearer) {
  if (dedicated_.emplace(identity, bearer).second && on_bearer) on_bearer(bearer.qci, true);
}

Pdu Modem::activate(const Pdu& request) {
  add_pdn(nas::apn_of(request.get("apn")) == "sos", request.identity, request);
  return {"ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT", {}, request.identity};
}

void Modem::on_session(const Pdu& pdu) {
  if (pdu.name == kActivateDefault) return send(activate(pdu));
  if (!pdu.name.ends_with("CONTEXT REQUEST")) return;
  send({pdu.name.substr(0, pdu.name.rfind(' ')) + " ACCEPT", {}, pdu.identity});
  if (pdu.name == kDeactivate) {
    drop_dedicated(pdu.identity);
  } else {
    add_dedicated(pdu.identity, {pdu.byte("linked") & 0x0f, pdu.byte("qos")});
  }
  for (const bool emergency : {false, true}) {
    if (pdu.name == kDeactivate && pdn(emergency) != nullptr &&
        pdn(emergency)->bearer == pdu.identity)
      release(emergency);
  }
}

void Modem::drop_dedicated(unsigned identity) {
  for (auto each = dedicated_.begin(); each != dedicated_.end();) {
    const auto [own, bearer] = *each++;
    if (own != identity && bearer.linked != identity) continue;
    dedicated_.erase(own);
    if (on_bearer) on_bearer(bearer.qci, false);
  }
}

void Modem::forget_pdns() {
  for (const auto& [emergency, each] : std::exchange(pdns_, {})) drop_dedicated(each.bearer);
}

void Modem::release(bool emergency) {
  if (const auto* ending = pdn(emergency)) drop_dedicated(ending->bearer);
  if (pdns_.erase(emergency) != 0 && on_released) on_released(emergency);
}

void Modem::connect(bool emergency, const Done& done) {
  if (after_reattach_) return after_reattach_->push_back([=, this] { connect(emergency, done); });
  const auto checked = [this, emergency, done](unsigned cause) {
    done(cause == 0 && pdn(emergency) == nullptr ? kNoAnswer : cause);
  };
  if (pdn(emergency) != nullptr) return done(0);
  if (!attached_) {
    return attach(emergency, [this, emergency, checked](unsigned cause) {
      cause == 0 && on_nr_ ? establish_session(emergency, checked) : checked(cause);
    });
  }
  if (on_nr_) return establish_session(emergency, checked);
  ask(
      pdn_request(emergency), {kActivateDefault}, [checked](const Pdu&) { checked(0); }, done);
}

Pdu Modem::disconnect_request(bool emergency) {
  if (on_nr_) return release_request(emergency);
  return {"PDN DISCONNECT REQUEST", {{"linked", octet(pdn(emergency)->bearer)}}, 0, next_pti()};
}

void Modem::disconnect(bool emergency, const Done& done) {
  if (pdn(emergency) == nullptr) return done(0);
  ask(
      disconnect_request(emergency), {kDeactivate, "PDU SESSION RELEASE COMMAND"},
      [done](const Pdu&) { done(0); }, done);
}

void Modem::request_disconnection(bool emergency) {
  if (pdn(emergency) != nullptr) send(disconnect_request(emergency));
}

void Modem::detach() {
  if (after_reattach_) return after_reattach_->push_back([this] { detach(); });
  if (!std::exchange(attached_, false)) return;
  forget_pdns();
  if (on_nr_) return send(deregistration_request());
  // Combined, and switching off.
  send({"DETACH REQUEST", {{"type", octet(kNoKey | 0x0b)}, {"identity", identity(3)}}});
}

}  // namespace fakeims::ue
