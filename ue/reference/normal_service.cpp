#include "reference/normal_service.hpp"

#include "body/reginfo.hpp"

namespace fakeims::ue {
namespace {

/// How long a de-registration waits for the end of the subscription.
constexpr Duration kLongestUnsubscription = std::chrono::seconds(4);

/// A request outside a dialog, about the UE's own default identity.
sip::Message request_to_self(Stack& stack, const Registration& registration, const char* method) {
  const auto& link = registration.link();
  const auto& identity = stack.does("subscribes-barred-identity")
                             ? stack.subscriber().registrable.at(0)
                             : registration.associated().at(0);
  auto request =
      stack.new_request(method, identity, link, "<" + identity + ">", "<" + identity + ">");
  auto routes = registration.service_route();
  routes.insert(routes.begin(), link.route());
  return request.add("Route", join(routes));
}

void ask_for_reg_event(sip::Message& subscribe, const Registration& registration,
                       const char* expiry) {
  const auto& gruu = registration.public_gruu();
  subscribe.add("Contact", "<" + (gruu.empty() ? registration.contact_uri() : gruu) + ">")
      .add("Event", "reg")
      .add("Expires", expiry)
      .add("Accept", body::kReginfoType);
  Stack::add_access_headers(subscribe, registration.link());
}

}  // namespace

void NormalService::register_normally() {
  if (!stack_.supports("usim") || std::exchange(starting_, true)) return;
  access_.connect(false, [this](const std::optional<Link>& link) {
    starting_ = false;
    if (link && !normal_.in_progress() && !normal_.registered()) register_from(*link);
  });
}

void NormalService::register_from(const Link& link) {
  normal_.start(link, stack_.subscriber().registrable.at(0), [this](const sip::Message&) {
    if (!normal_.registered()) return;
    if (stack_.supports("presence") || stack_.does("publishes-unprotected")) publish();
    subscribe(normal_);
    on_registered();
  });
}

/// TS 24.229 5.1.1.3.
void NormalService::subscribe(const Registration& registration) {
  auto request = request_to_self(stack_, registration, "SUBSCRIBE");
  ask_for_reg_event(request, registration, "600000");
  if (!subscription_.empty() && stack_.does("resubscribes-with-same-call-id"))
    request.set("Call-ID", subscription_);
  subscription_ = request.call_id();
  dialog_.reset();
  stack_.send({Stage::subscribe, request, registration.link()},
              [this, request](const sip::Message& response) {
                if (response.is_success()) dialog_ = sip::Dialog::calling(request, response);
                // TS 24.229 5.1.2.2.
                const auto pause =
                    response.status() == 503 ? stack_.retry_after(response) : std::nullopt;
                if (!pause || stack_.does("never-resubscribes")) return;
                resubscribe_ = stack_.clock().after(*pause, [this] {
                  if (normal_.registered()) subscribe(normal_);
                });
              });
}

/// RFC 3903 4.2.
void NormalService::publish() {
  auto request = request_to_self(stack_, normal_, "PUBLISH");
  request.add("Event", "presence").add("Expires", "600000");
  Stack::add_access_headers(request, normal_.link());
  request.set_body(
      "application/pidf+xml",
      concat({R"(<presence xmlns="urn:ietf:params:xml:ns:pidf" entity=")",
              normal_.associated().at(0),
              R"("><tuple id="ue"><status><basic>open</basic></status></tuple></presence>)"}));
  stack_.send({Stage::other, std::move(request), normal_.link()});
}

/// TS 24.229 5.1.1.6.
void NormalService::deregister() {
  if (stack_.does("never-deregisters")) return;
  const bool unsubscribes = stack_.supports("unsubscribes") ||
                            stack_.does("unsubscribe-same-cseq") ||
                            stack_.does("unsubscribe-no-to-tag");
  if (!unsubscribes || !dialog_ || !normal_.registered()) return normal_.deregister();
  auto request =
      std::exchange(dialog_, std::nullopt)->request("SUBSCRIBE", stack_.via(normal_.link()));
  ask_for_reg_event(request, normal_, "0");
  const auto leave = [this, done = std::make_shared<bool>()] {
    if (!std::exchange(*done, true)) normal_.deregister();
  };
  leaving_ = stack_.clock().after(kLongestUnsubscription, leave);
  stack_.send({Stage::subscribe, std::move(request), normal_.link()},
              [leave](const sip::Message& response) {
                if (response.status() >= 200) leave();
              });
}

/// TS 24.229 C.4: the registration stays until the network ends it.
void NormalService::refresh_card() {
  if (stack_.does("ignores-card-refresh")) return;
  stack_.refresh_card();
  if (stack_.does("deregisters-on-card-refresh")) normal_.deregister();
}

std::string NormalService::ending_event(const sip::Message& notify) const {
  const auto info = body::Reginfo::parse(notify.body());
  if (!info) return {};
  for (const auto& each : info->registrations) {
    if (!each.active && each.contact == normal_.contact_uri()) return each.event;
  }
  return {};
}

/// TS 24.229 5.1.1.7.
bool NormalService::serve(sip::ServerTransaction& transaction) {
  const auto& request = transaction.request();
  if (request.method() != "NOTIFY" || request.call_id() != subscription_) return false;
  if (stack_.does("forgets-subscription")) return false;
  if (stack_.does("ignores-every-notify")) return true;
  const auto event = ending_event(request);
  if (event == "rejected" && stack_.does("refreshes-on-rejection")) normal_.refresh();
  transaction.respond(200);
  normal_.follow(request);
  if (event.empty()) return true;
  if (stack_.does("resubscribes-on-notify")) subscribe(normal_);
  normal_.end();
  dialog_.reset();
  if (event == "deactivated" ? !stack_.does("stays-deregistered")
                             : stack_.does("registers-after-rejection"))
    register_normally();
  on_deregistered();
  return true;
}

}  // namespace fakeims::ue
