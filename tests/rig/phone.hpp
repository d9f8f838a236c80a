#pragma once

#include "rig/test_ue.hpp"

namespace fakeims::test {

/// Scenarios that judge what a Phone sends by annex A.
inline const std::string kJudgedRegistration = R"(steps:
  - {expect: REGISTER, conforms: {A.1.1: [A1]}}
  - {expect: REGISTER, conforms: {A.1.1: [A2]}}
  - expect: 200 REGISTER)";
inline const std::string kJudgedCall = R"(steps:
  - {expect: INVITE, conforms: {A.2.1: [A4, A6]}}
  - expect: 200 INVITE)";

/// The text with every `from` replaced. The test fails if there is none.
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string repeated(std::string_view text, std::size_t count);

/// A PIDF-LO document with this inside its location-info.
std::string pidf_with(const std::string& location);
inline const std::string kPoint =
    R"(<Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326">)"
    "<pos>48.21 16.37</pos></Point>";
/// Each part is its headers, an empty line and its content.
std::string multipart(const Strings& parts, const std::string& boundary = "b");

/// A network and a UE whose messages conform to annex A, until a test gives them a device's trait.
class Phone : public testing::Test {
 protected:
  using Trait = std::function<void(sip::Message&)>;

  Phone() { start(); }
  /// Starts afresh.
  void start(const std::string& scenario = {}, const std::string& config = {});
  /// `PASS`, `PENDING`, or another verdict with its reason.
  std::string verdict() const;
  bool has_metric(const std::string& line) const;

  sip::Message first_register();
  sip::Message second_register(const sip::Message& challenge);
  /// Registers with the trait in both REGISTERs, and returns the last status.
  int register_with(const Trait& trait);
  /// Sends a message, and returns the status of the last answer; 0 if there is none.
  int status_of(const std::string& bytes);
  int status_of(const sip::Message& request) { return status_of(request.serialize()); }
  int protected_status_of(const sip::Message& request);

  sip::Message anonymous_invite(const std::string& urn = "urn:service:sos");
  /// An anonymous INVITE with an offer, and a location that `cid:l@ue` names.
  sip::Message located_invite(const std::string& pidf);
  /// The request with the dialog's target and route, as annex A has them.
  sip::Message in_call(const std::string& method, const sip::Message& accepted);

  std::unique_ptr<Rig> rig;
  std::unique_ptr<TestUe> ue;
};

}  // namespace fakeims::test
