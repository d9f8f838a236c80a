#include "ecall/blocks.hpp"

#include <fmt/core.h>

#include "body/xml.hpp"

namespace fakeims::ecall {
namespace {

namespace xml = body::xml;

constexpr const char* kNamespace = "urn:ietf:params:xml:ns:EmergencyCallData:control";

using Attributes = std::vector<std::pair<const char*, std::string>>;

void attach(sip::Message& message, const char* purpose, body::Part part) {
  message.add("Call-Info", fmt::format("<cid:{}>;purpose={}", part.id, purpose));
  auto parts = body::parts_of(message);
  auto all = parts ? std::move(*parts) : body::Parts{};
  all.push_back(std::move(part));
  body::set_parts(message, all);
}

void attach_control(sip::Message& message, const std::string& id, const char* element,
                    const Attributes& attributes, const Attributes& result = {}) {
  pugi::xml_document document;
  auto root = document.append_child(kControlName);
  root.append_attribute("xmlns") = kNamespace;
  auto child = root.append_child(element);
  for (const auto& [name, value] : attributes) child.append_attribute(name) = value.c_str();
  if (!result.empty()) child = child.append_child("actionResult");
  for (const auto& [name, value] : result) child.append_attribute(name) = value.c_str();
  attach(message, kControlName, {kControlType, xml::write(document), id, "by-reference"});
}

/// The value of `wanted` on the control block's element whose `key` has this value.
std::optional<std::string> control_attribute(const sip::Message& message, const char* element,
                                             const char* key, std::string_view value,
                                             const char* wanted) {
  const auto parts = body::parts_of(message);
  const auto* part = parts ? body::find_type(*parts, kControlType) : nullptr;
  if (part == nullptr) return std::nullopt;
  const auto document = xml::parse(part->content);
  if (!document) return std::nullopt;
  for (const auto node : xml::descendants(**document, element, kNamespace)) {
    if (node.attribute(key).value() == value) return node.attribute(wanted).value();
  }
  return std::nullopt;
}

Result<body::Part> referenced_part(const sip::Message& message, const char* purpose,
                                   const char* type) {
  const auto parts = body::parts_of(message);
  if (!parts) return Error{parts.error()};
  for (const auto& value : message.list("Call-Info")) {
    if (!iequals(sip::Params::parse(value).get("purpose"), purpose)) continue;
    const auto url = body::bracketed_url(value);
    const auto* part = body::find_cid(*parts, url);
    if (part == nullptr) return Error{"no body part has the Content-ID of " + printable(url, 120)};
    if (!iequals(part->type, type)) return Error{"the part's type is " + printable(part->type, 80)};
    return *part;
  }
  return Error{fmt::format("no Call-Info has purpose={}", purpose)};
}

}  // namespace

Result<body::Part> referenced_msd(const sip::Message& message) {
  return referenced_part(message, kMsdName, kMsdType);
}

Result<body::Part> referenced_control(const sip::Message& message) {
  return referenced_part(message, kControlName, kControlType);
}

std::optional<body::Part> any_msd(const sip::Message& message) {
  if (auto referenced = referenced_msd(message)) return std::move(*referenced);
  const auto parts = body::parts_of(message);
  const auto* part = parts ? body::find_type(*parts, kMsdType) : nullptr;
  return part != nullptr ? std::optional{*part} : std::nullopt;
}

void attach_msd(sip::Message& message, const std::string& bytes, const std::string& id) {
  attach(message, kMsdName, {kMsdType, bytes, id, "by-reference;handling=optional"});
}

void attach_ack(sip::Message& message, bool received, const std::string& msd_id,
                const std::string& id) {
  attach_control(message, id, "ack",
                 {{"received", received ? "true" : "false"}, {"ref", printable(msd_id)}});
}

void attach_request(sip::Message& message, const std::string& id, const std::string& datatype) {
  attach_control(message, id, "request", {{"action", "send-data"}, {"datatype", datatype}});
}

void attach_refusal(sip::Message& message, const std::string& request_id, const std::string& id) {
  attach_control(message, id, "ack", {{"ref", printable(request_id)}},
                 {{"action", "send-data"}, {"success", "false"}, {"reason", "data-unsupported"}});
}

void mark_as_package(sip::Message& info) {
  info.add("Info-Package", kMsdName).add("Content-Disposition", "Info-Package");
}

std::optional<bool> acknowledgement(const sip::Message& response, const std::string& msd_id) {
  const auto received = control_attribute(response, "ack", "ref", msd_id, "received");
  return received ? std::optional{*received == "true"} : std::nullopt;
}

bool requests_msd(const sip::Message& info) {
  const auto asked = data_request(info);
  return asked && asked->datatype == kMsdData;
}

std::optional<DataRequest> data_request(const sip::Message& info) {
  auto datatype = control_attribute(info, "request", "action", "send-data", "datatype");
  if (!datatype) return std::nullopt;
  const auto parts = body::parts_of(info);
  return DataRequest{std::move(*datatype), body::find_type(*parts, kControlType)->id};
}

Result<ActionResult> action_result(std::string_view control) {
  const auto document = xml::parse(control);
  if (!document) return Error{document.error()};
  const auto root = (*document)->document_element();
  // TS 34.229-1 annex A writes this name in several letter cases.
  if (!iequals(xml::local_name(root), kControlName) || xml::namespace_of(root) != kNamespace)
    return Error{fmt::format("its root is not {} in the namespace {}", kControlName, kNamespace)};
  const auto acks = xml::descendants(root, "ack", kNamespace);
  if (acks.empty()) return Error{"it has no ack"};
  const auto results = xml::descendants(acks[0], "actionResult", kNamespace);
  if (results.empty()) return Error{"its ack has no actionResult"};
  const auto value = [](pugi::xml_node element, const char* name) {
    return std::string(trim(element.attribute(name).value()));
  };
  return ActionResult{value(acks[0], "ref"), value(results[0], "action"),
                      value(results[0], "success"), value(results[0], "reason")};
}

}  // namespace fakeims::ecall
