#include "support/respond.hpp"

#include "body/alternative_service.hpp"
#include "sip/parser.hpp"

namespace fakeims::support {
namespace {

using Type = Setting::Type;

void verify_one_line(const Node& node) {
  for (const Node* value : node.one_or_many()) {
    if (value->text().find_first_of("\r\n") != std::string::npos)
      value->fail("this must be one line");
  }
}

void verify_headers(const Node& headers) {
  for (const auto& header : headers.entries()) {
    const auto parsed = sip::parse_header_lines(header.key + ": x");
    if (!parsed || header.key.find_first_of(": \r\n") != std::string::npos) {
      header.fail_at_key("this is not a header's name");
    }
    verify_one_line(header);
  }
}

void verify_respond(const Node& respond) {
  respond.at("status");
  const auto* body = respond.find("body");
  if (body == nullptr) return;
  if (!respond["alternative-service"].empty()) {
    body->fail_at_key("'body' and 'alternative-service' exclude each other");
  }
  respond.at("content-type");
}

Setting headers_setting(std::string description) {
  return {.id = "headers",
          .type = Type::text_map,
          .description = std::move(description),
          .example = R"({Retry-After: "5"})",
          .verify = verify_headers};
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
      .description = "Answers the request with this response, and ends its processing",
      .example = "{status: 486}",
      .children = {{.id = "status",
                    .type = Type::number,
                    .description = "The status code",
                    .least = 100,
                    .most = 699},
                   {.id = "reason", .description = "The reason phrase", .verify = verify_one_line},
                   headers_setting("Headers to set; a list gives several lines"),
                   {"alternative-service",
                    Type::choice,
                    "Adds the ims-3gpp body with this action",
                    "",
                    {"emergency-registration", "anonymous-emergencycall", "none"}},
                   {"body", Type::text, "Any other body"},
                   {.id = "content-type", .description = "Its type", .verify = verify_one_line}},
      .verify = verify_respond};
  return {{respond, Point::receives, requests},
          {headers_setting("Sets headers of the message, and removes those with no value"),
           Point::sends,
           {"*"}}};
}

sip::Message scripted_response(const sip::ServerTransaction& transaction, const Node& respond,
                               const Address& local) {
  auto response = transaction.response(static_cast<int>(respond.at("status").number(100, 699)));
  if (const auto* reason = respond.find("reason")) response.set_reason(reason->text());
  add_usual_headers(response, transaction.request(), local);
  if (const auto* service = respond.find("alternative-service")) {
    const auto action = lower(service->text());
    response.set_body(body::kIms3gppType,
                      body::emergency_alternative(action == "none" ? "" : action));
  }
  if (const auto* content = respond.find("body")) {
    response.set_body(respond.at("content-type").text(), content->text());
  }
  apply_headers(response, respond["headers"]);
  return response;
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
