#include "reference/normal_service.hpp"

#include "body/reginfo.hpp"

namespace fakeims::ue {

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
    subscribe(normal_);
    on_registered();
  });
}

/// TS 24.229 5.1.1.3.
void NormalService::subscribe(const Registration& registration) {
  const auto& link = registration.link();
  const auto& identity = registration.associated().at(0);
  auto request =
      stack_.new_request("SUBSCRIBE", identity, link, "<" + identity + ">", "<" + identity + ">");
  auto routes = registration.service_route();
  routes.insert(routes.begin(), link.route());
  const auto& gruu = registration.public_gruu();
  request.add("Route", join(routes))
      .add("Contact", "<" + (gruu.empty() ? registration.contact_uri() : gruu) + ">")
      .add("Event", "reg")
      .add("Expires", "600000")
      .add("Accept", body::kReginfoType);
  Stack::add_access_headers(request, link);
  subscription_ = request.call_id();
  stack_.send({Stage::subscribe, std::move(request), link}, [this](const sip::Message& response) {
    // TS 24.229 5.1.2.2.
    const auto pause = response.status() == 503 ? stack_.retry_after(response) : std::nullopt;
    if (!pause) return;
    resubscribe_ = stack_.clock().after(*pause, [this] {
      if (normal_.registered()) subscribe(normal_);
    });
  });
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
  transaction.respond(200);
  normal_.follow(request);
  const auto event = ending_event(request);
  if (event.empty()) return true;
  normal_.end();
  if (event == "deactivated") register_normally();
  on_deregistered();
  return true;
}

}  // namespace fakeims::ue
