#include "body/reginfo.hpp"

#include "body/xml.hpp"

namespace fakeims::body {
namespace {

constexpr const char* kNamespace = "urn:ietf:params:xml:ns:reginfo";

void write_gruus(pugi::xml_node contact, const Reginfo::Registration& registration) {
  if (registration.identity.starts_with("sip:")) {
    contact.append_attribute("callid") = registration.call_id.c_str();
    contact.append_attribute("cseq") = registration.cseq;
  }
  auto instance = contact.append_child("unknown-param");
  instance.append_attribute("name") = "+sip.instance";
  instance.text() = ('"' + registration.instance + '"').c_str();
  contact.append_child("gr:pub-gruu").append_attribute("uri") = registration.public_gruu.c_str();
  auto temporary = contact.append_child("gr:temp-gruu");
  temporary.append_attribute("uri") = registration.temporary_gruu.c_str();
  temporary.append_attribute("first-cseq") = registration.cseq;
}

}  // namespace

Result<Reginfo> Reginfo::parse(std::string_view text) {
  const auto document = xml::parse(text);
  if (!document) return Error{document.error()};
  const auto root = (*document)->document_element();
  if (xml::local_name(root) != "reginfo") return Error{"the root is not reginfo"};
  Reginfo info{root.attribute("version").as_uint(),
               std::string_view(root.attribute("state").value()) == "full"};
  for (const auto contact : xml::descendants(root, "contact", kNamespace)) {
    info.registrations.push_back(
        {.identity = contact.parent().attribute("aor").value(),
         .id = contact.parent().attribute("id").value(),
         .contact_id = contact.attribute("id").value(),
         .contact = xml::text_of(contact, "uri"),
         .active = std::string_view(contact.attribute("state").value()) == "active",
         .event = contact.attribute("event").value()});
    if (const auto expires = contact.attribute("expires"))
      info.registrations.back().expires = std::chrono::seconds(expires.as_uint());
  }
  return info;
}

std::string Reginfo::text() const {
  pugi::xml_document document;
  auto root = document.append_child("reginfo");
  root.append_attribute("xmlns") = kNamespace;
  if (!registrations.empty() && !registrations[0].public_gruu.empty()) {
    root.append_attribute("xmlns:gr") = "urn:ietf:params:xml:ns:gruuinfo";
  }
  root.append_attribute("version") = version;
  root.append_attribute("state") = full ? "full" : "partial";
  for (const auto& each : registrations) {
    const char* state = each.active ? "active" : "terminated";
    auto registration = root.last_child();
    if (!registration || each.id != registration.attribute("id").value() ||
        each.identity != registration.attribute("aor").value()) {
      registration = root.append_child("registration");
      registration.append_attribute("aor") = each.identity.c_str();
      registration.append_attribute("id") = each.id.c_str();
      registration.append_attribute("state") = state;
    }
    if (each.active) registration.attribute("state") = state;
    auto contact = registration.append_child("contact");
    contact.append_attribute("id") = each.contact_id.c_str();
    contact.append_attribute("state") = state;
    contact.append_attribute("event") = each.event.c_str();
    if (each.expires) contact.append_attribute("expires") = each.expires->count();
    contact.append_child("uri").text() = each.contact.c_str();
    if (!each.public_gruu.empty()) write_gruus(contact, each);
  }
  return xml::write(document);
}

}  // namespace fakeims::body
