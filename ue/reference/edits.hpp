#pragma once

// What the faults do to messages.

#include "body/multipart.hpp"
#include "reference/faults.hpp"

namespace fakeims::ue::edits {

using Out = Outgoing&;
using Links = const OtherLinks&;

inline constexpr const char* kStranger = "sip:stranger@example.org";
inline const std::vector<Stage> kEmergencyInvites{Stage::emergency_invite, Stage::anonymous_invite};

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline void replace(Out out, const char* header, std::string_view from, std::string_view to) {
  out.message.set(header, replaced(join(out.message.lines(header)), from, to));
}

inline void replace_in_body(Out out, std::string_view from, std::string_view to) {
  out.message.set_body(out.message.header("Content-Type"), replaced(out.message.body(), from, to));
}

inline void drop_part(Out out, const char* type) {
  auto parts = *body::parts_of(out.message);
  std::erase_if(parts, [&](const body::Part& part) { return iequals(part.type, type); });
  body::set_parts(out.message, parts);
}

inline void set_param(Out out, const char* header, const char* name,
                      const std::optional<std::string>& value) {
  const bool address = !iequals(header, "Via");
  out.message.set(header, sip::with_param(out.message.header(header), name, value, address));
}

/// Keeps the header's parameters.
inline void set_address(Out out, const char* header, const std::string& address) {
  auto pieces = sip::split_outside_quotes(out.message.header(header), ';');
  pieces.at(0) = address;
  out.message.set(header, join(pieces, ";"));
}

inline void set_identity(Out out, const char* header, const std::string& uri) {
  set_address(out, header, "<" + uri + ">");
}

inline void shift_port(Out out, const char* header) {
  replace(out, header, out.link.own_address(), Endpoint{out.link.source.address, 9}.text());
}

inline void shift_cseq(Out out, int by) {
  const auto& cseq = out.message.cseq();
  out.message.set("CSeq", sip::CSeq{cseq.number + by, cseq.method}.text());
}

/// Takes another link, if there is one, and leaves the headers as they are.
inline void take(Out out, const Link& link) {
  if (link.source.port != 0) out.link = link;
}

inline void suppress(Out out, Links /*links*/) { out.suppressed = true; }

}  // namespace fakeims::ue::edits
