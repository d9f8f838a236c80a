#include "support/respond.hpp"

#include "body/alternative_service.hpp"
#include "sip/parser.hpp"
#include "support/edits.hpp"

namespace fakeims::support {
namespace {

using Type = Setting::Type;

void verify_respond(const Node& respond) {
  respond.at("status");
  const auto* body = respond.find("body");
  if (body == nullptr) return;
  if (!respond["alternative-service"].empty()) {
    body->fail_at_key("'body' and 'alternative-service' exclude each other");
  }
  respond.at("content-type");
}

/// What RFC 3261 and TS 24.229 demand beside a status. The rule's own headers override it.
void add_usual_headers(sip::Message& response, const sip::Message& request, const Address& local) {
  if (response.status() == 380) response.add("P-Asserted-Identity", path_entry(local));
  if (response.status() == 420) {
    const auto tags = request.list(request.has("Proxy-Require") ? "Proxy-Require" : "Require");
    response.add("Unsupported", tags.empty() ? "sec-agree" : join(tags));
  }
}

}  // namespace

std::vector<BehaviourSpec> sip_behaviours() {
  Strings requests = sip::known_methods();
  std::erase(requests, "ACK");
  const Setting respond{
      .id = "respond",
      .type = Type::map,
      .description = "Answers the request with this response. A call goes on from a 1xx or 2xx",
      .example = "{status: 486}",
      .children =
          {{.id = "status",
            .type = Type::number,
            .description = "The status code",
            .least = 100,
            .most = 699},
           one_line_setting("reason", "The reason phrase"),
           headers_setting("Headers to set; a list gives several lines"),
           {"alternative-service",
            Type::choice,
            "Adds the XML body of TS 24.229 7.6 that asks the UE for this action, as a 380 has",
            "",
            {"emergency-registration", "anonymous-emergencycall", "initial-registration", "none"}},
           {"body", Type::text, "A body of your own, which needs content-type"},
           one_line_setting("content-type", "The type of that body")},
      .verify = verify_respond};
  auto behaviours = editing_behaviours();
  behaviours.insert(behaviours.begin(), {respond, Point::receives, requests});
  return behaviours;
}

sip::Message scripted_response(const sip::ServerTransaction& transaction, const Node& respond,
                               const Address& local) {
  auto response = transaction.response(static_cast<int>(respond.at("status").number(100, 699)));
  add_usual_headers(response, transaction.request(), local);
  apply_script(response, respond);
  return response;
}

bool lets_call_go_on(const sip::Message& request, const Node& respond) {
  const auto status = respond.at("status").number(100, 699);
  if (request.to().tag().empty()) return status < 300 && request.method() == "INVITE";
  return status < 300 && contains({"INVITE", "PRACK", "UPDATE", "BYE"}, request.method());
}

void apply_script(sip::Message& response, const Node& respond) {
  if (const auto* reason = respond.find("reason")) response.set_reason(reason->text());
  if (const auto* service = respond.find("alternative-service")) {
    const auto action = lower(service->text());
    response.set_body(body::kIms3gppType,
                      action == "initial-registration"
                          ? body::restoration_alternative()
                          : body::emergency_alternative(action == "none" ? "" : action));
  }
  response = edited(std::move(response), respond);
}

void apply_headers(sip::Message& message, const Node& headers) {
  for (const auto& header : headers.entries()) {
    message.set_list(sip::long_header_name(header.key), header.texts());
  }
}

sip::Message explained(sip::Message response, const std::string& reason) {
  response.add("Warning", "399 fakeims " + sip::quoted(reason));
  return response;
}

std::string path_entry(const Address& local) { return "<sip:" + local.host() + ";lr>"; }

}  // namespace fakeims::support
