#include "reference/call.hpp"

#include <fmt/core.h>

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ims/emergency.hpp"
#include "sdp/session.hpp"

namespace fakeims::ue {
namespace {

constexpr const char* kLocationId = "location@ue.invalid";
constexpr const char* kFirstMsdId = "msd1@ue.invalid";
constexpr const char* kAnonymous = R"("Anonymous" <sip:anonymous@anonymous.invalid>)";

bool asks_for_confirmation(const sip::Message& response) {
  const auto answer = sdp::Session::parse(response.body());
  return answer && answer->audio() != nullptr && answer->audio()->has("conf:qos *");
}

}  // namespace

Call::Call(Stack& stack, Plan plan, OnFailure on_failure)
    : stack_(stack),
      plan_(std::move(plan)),
      on_failure_(std::move(on_failure)),
      link_(plan_.unprotected),
      audio_(stack, link_.source.address) {
  auto stage = plan_.emergency ? Stage::emergency_invite : Stage::ordinary_invite;
  if (plan_.registration == nullptr) stage = Stage::anonymous_invite;
  invite_ = stack_.send({stage, make_invite(), link()}, guarded(&Call::on_invite_response));
  if (!stack_.does(Conduct::cancels_slow_call)) return;
  impatience_ = stack_.clock().after(std::chrono::milliseconds(1500), [this] {
    if (state_ == State::calling) hang_up();
  });
}

const Link& Call::link() const {
  if (plan_.registration != nullptr && plan_.registration->registered()) {
    link_ = plan_.registration->link();
    // The dialog's Via keeps the sent-by of its INVITE.
    if (invite_.link.server_port != 0) link_.server_port = invite_.link.server_port;
  }
  return link_;
}

sip::Message Call::make_invite() {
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
  invite.add("Supported", stack_.supports("preconditions") ? "100rel, precondition" : "100rel")
      .add("Allow", "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, NOTIFY, OPTIONS")
      .add("Accept", "application/sdp, application/3gpp-ims+xml");
  if (stack_.supports("mtsi")) {
    invite.add("Accept-Contact", "*" + stack_.contact_features(false))
        .add("P-Preferred-Service", ims::kMmtelIcsi);
  }
  body::Parts parts{{sdp::kType, offer(false)}};
  if (plan_.emergency && stack_.supports("location")) {
    const body::Location location{.position = body::Position{48.2082, 16.3738}, .radius = 25};
    parts.push_back({body::kPidfType,
                     location.pidf("pres:ue@ue.invalid", body::bracketed_url(kInstance)),
                     kLocationId, "render;handling=optional"});
    invite.add("Geolocation", fmt::format("<cid:{}>", kLocationId))
        .add("Geolocation-Routing", "yes");
  }
  body::set_parts(invite, parts);
  if (plan_.msd) {
    invite.set("Accept", invite.header("Accept") + ", " + ecall::kControlType)
        .add("Recv-Info", ecall::kMsdName);
    ecall::attach_msd(invite, plan_.msd->encode(), kFirstMsdId);
  }
  return invite;
}

std::string Call::contact() const {
  const auto gruu =
      plan_.emergency || plan_.registration == nullptr ? "" : plan_.registration->public_gruu();
  return fmt::format("<{}>{}", gruu.empty() ? "sip:" + link().own_address() : gruu,
                     stack_.contact_features(plan_.emergency));
}

std::string Call::offer(bool resources_ready) const {
  const auto& address = link().source.address;
  auto text = fmt::format(
      "v=0\r\no=- 1 {0} IN {1} {2}\r\ns=-\r\nc=IN {1} {2}\r\nb=AS:41\r\nt=0 0\r\n"
      "m=audio {3} RTP/AVP 113 115 120 121\r\nb=AS:41\r\nb=RS:600\r\nb=RR:2000\r\n"
      "a=rtpmap:113 AMR-WB/16000/1\r\na=fmtp:113 mode-change-capability=2;max-red=220\r\n"
      "a=rtpmap:115 AMR/8000/1\r\na=fmtp:115 mode-change-capability=2;max-red=220\r\n"
      "a=rtpmap:120 telephone-event/16000\r\na=rtpmap:121 telephone-event/8000\r\n"
      "a=ptime:20\r\na=maxptime:240\r\na=sendrecv\r\n",
      resources_ready ? 2 : 1, address.v6 ? "IP6" : "IP4", address.text(), audio_.port());
  if (!stack_.supports("preconditions")) return text;
  return text + fmt::format(
                    "a=curr:qos local {0}\r\na=curr:qos remote {0}\r\n"
                    "a=des:qos mandatory local sendrecv\r\na=des:qos {1} remote sendrecv\r\n",
                    resources_ready ? "sendrecv" : "none",
                    resources_ready ? "mandatory" : "optional");
}

Stack::OnResponse Call::guarded(void (Call::*handle)(const sip::Message&)) {
  return [weak = std::weak_ptr(self_), handle](const sip::Message& response) {
    if (const auto self = weak.lock()) ((*self)->*handle)(response);
  };
}

void Call::on_invite_response(const sip::Message& response) {
  audio_.take_answer(response);
  progressed_ = progressed_ || response.status() > 100;
  if (response.status() < 200) return on_provisional(response);
  if (response.is_success()) return on_success(response);
  // The callback may replace this call.
  const auto tell = std::exchange(state_, State::ended) == State::calling ? on_failure_ : nullptr;
  if (tell) tell(response);
}

/// RFC 3262 4.
void Call::on_provisional(const sip::Message& response) {
  const auto rseq = parse_number<std::uint32_t>(response.header("RSeq"));
  if (!rseq || *rseq <= last_rseq_ || !response.lists("Require", "100rel")) return;
  if (std::exchange(last_rseq_, *rseq) == 0)
    dialog_ = sip::Dialog::calling(invite_.message, response);
  update_due_ = asks_for_confirmation(response);
  auto prack = in_dialog("PRACK");
  prack.add("RAck", fmt::format("{} {}", *rseq, invite_.message.cseq().text()));
  stack_.send({Stage::prack, std::move(prack), link()}, guarded(&Call::on_prack_response));
}

void Call::on_prack_response(const sip::Message& response) {
  if (!response.is_success() || !std::exchange(update_due_, false)) return;
  auto update = in_dialog("UPDATE");
  update.add("Contact", contact()).set_body(sdp::kType, offer(true));
  stack_.send({Stage::update, std::move(update), link()});
}

void Call::on_success(const sip::Message& response) {
  if (ack_ && stack_.does(Conduct::acks_only_once)) return;
  if (ack_) return stack_.transmit(*ack_);
  const auto used = dialog_.local_sequence;
  dialog_ = sip::Dialog::calling(invite_.message, response);
  dialog_.local_sequence = std::max(dialog_.local_sequence, used);
  ack_ = stack_.send({Stage::ack,
                      dialog_.request("ACK", stack_.via(link()), invite_.message.cseq().number),
                      link()});
  if (!plan_.silent) audio_.start();
  // RFC 3261 9.1: the 200 crossed our CANCEL.
  if (std::exchange(state_, State::confirmed) != State::calling) hang_up();
  if (stack_.does(Conduct::drops_unacknowledged_ecall) && plan_.msd &&
      !ecall::acknowledgement(response, kFirstMsdId))
    hang_up();
}

sip::Message Call::in_dialog(const std::string& method) {
  auto request = dialog_.request(method, stack_.via(link()));
  Stack::add_access_headers(request, link());
  return request;
}

void Call::hang_up() {
  if (state_ == State::calling) {
    state_ = State::cancelled;
    stack_.send({Stage::other, sip::make_cancel(invite_.message), invite_.link});
  } else if (state_ == State::confirmed) {
    end();
    stack_.send({Stage::bye, in_dialog("BYE"), link()});
  }
}

/// RFC 3264 8.4.
void Call::hold() {
  if (state_ != State::confirmed) return;
  auto description = offer(true);
  constexpr std::string_view kDirection = "a=sendrecv";
  description.replace(description.find(kDirection), kDirection.size(), "a=sendonly");
  auto update = in_dialog("UPDATE");
  update.add("Contact", contact()).set_body(sdp::kType, description);
  stack_.send({Stage::other, std::move(update), link()});
}

bool Call::receive(sip::ServerTransaction& transaction) {
  const auto& request = transaction.request();
  if (!active() || request.call_id() != invite_.message.call_id()) return false;
  if (request.method() == "BYE") end();
  const bool wants_msd = plan_.msd && request.method() == "INFO" && ecall::requests_msd(request);
  transaction.respond(request.method() == "BYE" || wants_msd ? 200 : 501);
  if (wants_msd && !stack_.does(Conduct::ignores_msd_request)) send_new_msd();
  return true;
}

/// TS 24.229 5.1.6.11.3.
void Call::send_new_msd() {
  if (!plan_.msd) return;
  auto info = in_dialog("INFO");
  ecall::mark_as_package(info);
  ++plan_.msd->id;
  ecall::attach_msd(info, plan_.msd->encode(), fmt::format("msd{}@ue.invalid", plan_.msd->id));
  stack_.send({Stage::msd_update, std::move(info), link()});
}

void Call::end() {
  state_ = State::ended;
  audio_.stop();
}

void Call::abandon() {
  end();
  stack_.abandon(invite_.message);
}

}  // namespace fakeims::ue
