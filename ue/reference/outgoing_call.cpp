#include "reference/outgoing_call.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ims/emergency.hpp"

namespace fakeims::ue {
namespace {

constexpr const char* kLocationId = "location@ue.invalid";
constexpr const char* kFirstMsdId = "msd1@ue.invalid";
constexpr const char* kAnonymous = R"("Anonymous" <sip:anonymous@anonymous.invalid>)";
constexpr Duration kReservation = std::chrono::milliseconds(500);

/// RFC 6442 4.
void add_location(sip::Message& request, body::Parts& parts) {
  const body::Location location{.position = body::Position{48.2082, 16.3738}, .radius = 25};
  parts.push_back({body::kPidfType,
                   location.pidf("pres:ue@ue.invalid", body::bracketed_url(kInstance)), kLocationId,
                   "render;handling=optional"});
  request.add("Geolocation", fmt::format("<cid:{}>", kLocationId))
      .add("Geolocation-Routing", "yes");
}

/// TS 34.229-1 A.2.1 A16, A18 and A26.
void add_optional_features(const Stack& stack, sip::Message& invite) {
  if (stack.supports("session-timer"))
    invite.set("Supported", invite.header("Supported") + ", timer");
  if (stack.supports("early-media")) invite.add("P-Early-Media", "supported");
  if (stack.supports("srvcc-pre-alerting"))
    invite.set("Contact", invite.header("Contact") + ";+g.3gpp.ps2cs-srvcc-orig-pre-alerting");
}

}  // namespace

OutgoingCall::OutgoingCall(Stack& stack, Plan plan, OnFailure on_failure)
    : Call(stack, plan.registration, plan.unprotected),
      plan_(std::move(plan)),
      on_failure_(std::move(on_failure)) {
  mtsi_ = !plan_.emergency;
}

void OutgoingCall::start() {
  auto& local = negotiation_.local;
  local.preconditions = stack_.supports("preconditions");
  local.ready = !local.preconditions;
  if (plan_.video) local.video_port = video_port();
  if (plan_.silent) mute();
  negotiation_.adopt(first_offer());
  invite(make_invite());
  if (stack_.does("cancels-slow-call"))
    impatience_ =
        stack_.clock().after(std::chrono::milliseconds(1500), [this] { cancel_at_once(); });
}

sip::Message OutgoingCall::make_invite() const {
  const auto* registration = plan_.registration;
  const auto identity =
      registration != nullptr ? "<" + registration->associated().at(0) + ">" : kAnonymous;
  auto invite =
      stack_.new_request("INVITE", plan_.target, link(), identity, "<" + plan_.target + ">");
  Strings routes =
      plan_.emergency || registration == nullptr ? Strings{} : registration->service_route();
  routes.insert(routes.begin(), link().route());
  invite.add("Route", join(routes)).add("Contact", contact());
  if (registration != nullptr) invite.add("P-Preferred-Identity", identity);
  Stack::add_access_headers(invite, link());
  add_capabilities(invite);
  if (stack_.supports("mtsi")) {
    invite.add("Accept-Contact", "*" + features(false)).add("P-Preferred-Service", ims::kMmtelIcsi);
  }
  if (mtsi_) add_optional_features(stack_, invite);
  body::Parts parts{{sdp::kType, negotiation_.description()}};
  if (plan_.emergency && stack_.supports("location")) add_location(invite, parts);
  body::set_parts(invite, parts);
  if (plan_.msd) {
    invite.set("Accept", invite.header("Accept") + ", " + ecall::kControlType)
        .add("Recv-Info", ecall::kMsdName);
    ecall::attach_msd(invite, plan_.msd->encode(), kFirstMsdId);
  }
  return invite;
}

std::string OutgoingCall::contact() const {
  const auto gruu =
      plan_.emergency || plan_.registration == nullptr ? "" : plan_.registration->public_gruu();
  return fmt::format("<{}>{}", gruu.empty() ? "sip:" + link().own_address() : gruu,
                     features(plan_.emergency));
}

std::string OutgoingCall::first_offer() const {
  const auto& local = negotiation_.local;
  const auto& address = local.endpoint.address;
  // An eCall over 5GS has to offer EVS (TS 34.229-5 A.23).
  const bool evs =
      (mtsi_ || stack_.supports("nr")) && stack_.supports("evs") && !stack_.does("offers-no-evs");
  const int kilobits = evs ? 49 : 41;
  const auto audio = fmt::format(
      "v=0\r\no=- 1 1 IN {1} {2}\r\ns=-\r\nc=IN {1} {2}\r\nb=AS:{0}\r\nt=0 0\r\n"
      "m=audio {3} RTP/AVP {4}113 115 120 121\r\nb=AS:{5}\r\nb=RS:600\r\nb=RR:2000\r\n{6}"
      "a=rtpmap:113 AMR-WB/16000/1\r\na=fmtp:113 mode-change-capability=2;max-red=220\r\n"
      "a=rtpmap:115 AMR/8000/1\r\na=fmtp:115 mode-change-capability=2;max-red=220\r\n"
      "a=rtpmap:120 telephone-event/16000\r\na=rtpmap:121 telephone-event/8000\r\n{7}"
      "a=ptime:20\r\na=maxptime:240\r\na=sendrecv\r\n",
      kilobits + (plan_.video ? 315 : 0), address.v6 ? "IP6" : "IP4", address.text(),
      local.endpoint.port, evs ? "110 " : "", kilobits,
      evs ? "a=rtpmap:110 EVS/16000/1\r\na=fmtp:110 br=5.9-24.4;bw=nb-swb;max-red=220\r\n" : "",
      mtsi_ ? "a=fmtp:120 0-15\r\na=fmtp:121 0-15\r\n" : "");
  const auto status = local.preconditions ? sdp::offered_preconditions(local.ready, nullptr) : "";
  return concat({audio, status, sdp::further_streams(local), plan_.video ? status : ""});
}

Stage OutgoingCall::stage_of(const sip::Message& request) const {
  if (request.method() == "INFO") return Stage::msd_update;
  if (request.method() != "INVITE" || !request.to().tag().empty()) return Call::stage_of(request);
  if (plan_.registration == nullptr) return Stage::anonymous_invite;
  return plan_.emergency ? Stage::emergency_invite : Stage::ordinary_invite;
}

sip::Message OutgoingCall::transmit(sip::Message request, Stack::OnResponse on_response) {
  if (request.method() == "CANCEL" && std::exchange(cancel_sent_, true)) return request;
  if (request.method() == "UPDATE" && std::exchange(owes_location_, false)) {
    body::Parts parts;
    if (!request.body().empty()) parts.push_back({sdp::kType, request.body()});
    add_location(request, parts);
    body::set_parts(request, parts);
  }
  // TS 34.229-5 A.9.2: a UE that may have to fall back to EPS has its resources only after that.
  if (stage_of(request) == Stage::update && mtsi_ && stack_.supports("eps-fallback")) {
    reservation_ = stack_.clock().after(kReservation, [this, request, on_response] {
      if (active()) Call::transmit(request, on_response);
    });
    return request;
  }
  return Call::transmit(std::move(request), std::move(on_response));
}

/// TS 24.229 5.1.6.10.
bool OutgoingCall::reveals_emergency(const sip::Message& response) const {
  if (plan_.emergency || response.status() >= 300) return false;
  return std::ranges::any_of(response.addresses("P-Asserted-Identity"), [this](const auto& each) {
    return ims::is_emergency_target(each.uri, stack_.directory().emergency_numbers());
  });
}

/// A fault: unlike `hang_up`, it does not wait for a provisional response.
void OutgoingCall::cancel_at_once() {
  if (!active() || confirmed()) return;
  hang_up();
  transmit(sip::make_cancel(first_invite()), {});
}

void OutgoingCall::on_progress(const sip::Message& response) {
  progressed_ = progressed_ || response.status() > 100;
  if (response.status() >= 300 && on_failure_) on_failure_(response);
  if (reveals_emergency(response) && !std::exchange(revealed_, true)) {
    owes_location_ = stack_.supports("location") && !stack_.does("ignores-revealed-emergency");
  }
  if (!response.is_success()) return;
  // Without preconditions, no UPDATE has carried it yet.
  if (owes_location_) send("UPDATE");
  update_audio();
  if (mtsi_ && stack_.does("drops-answered-call")) hang_up();
  if (stack_.does("drops-unacknowledged-ecall") && plan_.msd &&
      !ecall::acknowledgement(response, kFirstMsdId))
    hang_up();
  if (stack_.does("msd-update-unasked") && plan_.msd && plan_.msd->id == 1)
    impatience_ = stack_.clock().after(std::chrono::milliseconds(100), [this] { send_new_msd(); });
}

void OutgoingCall::hold_by_update() {
  if (!confirmed()) return;
  negotiation_.local.held = true;
  send("UPDATE",
       [this](sip::Message& update) { update.set_body(sdp::kType, negotiation_.offer()); });
}

/// TS 24.229 5.1.6.11.3.
void OutgoingCall::serve_other(sip::ServerTransaction& transaction) {
  const auto& request = transaction.request();
  const auto asked =
      plan_.msd && request.method() == "INFO" ? ecall::data_request(request) : std::nullopt;
  if (!asked) return Call::serve_other(transaction);
  transaction.respond(200);
  if (stack_.does("ignores-msd-request") || stack_.does("msd-update-unasked")) return;
  const bool able = asked->datatype == ecall::kMsdData || stack_.does("msd-for-any-request");
  if (!able || stack_.does("unable-to-update-msd")) {
    send("INFO", [this, &asked](sip::Message& info) {
      ecall::mark_as_package(info);
      ecall::attach_refusal(info, asked->id, stack_.random().token(8) + "@ue.invalid");
    });
    return;
  }
  send_new_msd();
}

void OutgoingCall::send_new_msd() {
  auto& msd = *plan_.msd;
  ++msd.id;
  send("INFO", [&msd](sip::Message& info) {
    ecall::mark_as_package(info);
    ecall::attach_msd(info, msd.encode(), fmt::format("msd{}@ue.invalid", msd.id));
  });
}

void OutgoingCall::abandon() {
  end();
  stack_.abandon(first_invite());
}

void place_call(Stack& stack, std::shared_ptr<OutgoingCall>& slot, OutgoingCall::Plan plan,
                OutgoingCall::OnFailure on_failure) {
  if (slot) slot->end();
  slot = std::make_shared<OutgoingCall>(stack, std::move(plan), std::move(on_failure));
  slot->start();
}

}  // namespace fakeims::ue
