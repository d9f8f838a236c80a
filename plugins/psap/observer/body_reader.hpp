#pragma once

#include <optional>

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/msd.hpp"
#include "fakeims/base/node.hpp"
#include "fakeims/base/recent.hpp"
#include "fakeims/core/message.hpp"
#include "support/field_table.hpp"

namespace fakeims::psap {

/// The SDP of the INVITE that began a call.
struct FirstOffer {
  /// Of its o= line without the version.
  Fingerprint session = 0;
  std::uint64_t version = 0;
  Fingerprint text = 0;
};

/// What a message's body holds. Each thing is read when it is first asked for, and then kept.
class BodyReader {
 public:
  struct Kept {
    std::optional<FirstOffer> first_offer;
    std::optional<Result<body::Parts>> parts;
    std::optional<Result<sdp::Session>> session;
    std::optional<Result<body::Location>> location;
    std::optional<std::optional<body::Part>> msd_part;
    std::optional<Result<ecall::Msd>> msd;
  };

  BodyReader(const Message& read, Kept& kept) : message(read), kept_(kept) {}

  const sip::Message& sip() const;
  const std::optional<FirstOffer>& first_offer() const { return kept_.first_offer; }
  /// The first of this type, or null.
  const body::Part* part(std::string_view type) const;
  /// Empty if it has none.
  std::string_view sdp_text() const;
  const Result<sdp::Session>& session() const;
  /// Null if it has none.
  const sdp::Media* audio() const { return session() ? session()->audio() : nullptr; }
  const Result<body::Location>& location() const;
  const std::optional<body::Part>& msd_part() const;
  const Result<ecall::Msd>& msd() const;

  const Message& message;

 private:
  const Result<body::Parts>& parts() const;

  Kept& kept_;
};

using BodyTable = support::FieldTable<BodyReader>;

/// Written as in a call's record.
inline Strings decimal_value(double number) { return {Node::literal(number).scalar}; }

/// The fields and named checks of each kind of body.
const BodyTable& sdp_table();
const BodyTable& location_table();
const BodyTable& msd_table();

}  // namespace fakeims::psap
