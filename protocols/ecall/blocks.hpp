#pragma once

// The MSD and the control block as parts of a SIP message (RFC 8147).

#include <optional>
#include <string>

#include "body/multipart.hpp"

namespace fakeims::ecall {

/// The name of the MSD as a Call-Info purpose and as an INFO package.
inline constexpr const char* kMsdName = "EmergencyCallData.eCall.MSD";
inline constexpr const char* kControlName = "EmergencyCallData.Control";
inline constexpr const char* kMsdType = "application/EmergencyCallData.eCall.MSD";
inline constexpr const char* kControlType = "application/EmergencyCallData.Control+xml";
/// The datatype by which a request asks for the MSD.
inline constexpr const char* kMsdData = "eCall.MSD";

/// A PSAP's send-data, with the Content-ID of its control block.
struct DataRequest {
  std::string datatype;
  std::string id;
};

/// A UE's ack for a request, with its first actionResult (RFC 8147 9.1.1). What it lacks is empty.
struct ActionResult {
  std::string ref;
  std::string action;
  std::string success;
  std::string reason;
};

/// The part that Call-Info names as the MSD, or why there is none.
Result<body::Part> referenced_msd(const sip::Message& message);
/// The same for the control block.
Result<body::Part> referenced_control(const sip::Message& message);
/// The MSD that Call-Info names, or else the first of the MSD's type.
std::optional<body::Part> any_msd(const sip::Message& message);

/// Each adds a part to the body, and its Call-Info.
void attach_msd(sip::Message& message, const std::string& bytes, const std::string& id);
void attach_ack(sip::Message& message, bool received, const std::string& msd_id,
                const std::string& id);
void attach_request(sip::Message& message, const std::string& id,
                    const std::string& datatype = kMsdData);
/// Says that the data which this request asks for is not supported.
void attach_refusal(sip::Message& message, const std::string& request_id, const std::string& id);

/// Marks an INFO as one of the MSD package (RFC 6086).
void mark_as_package(sip::Message& info);

/// What the control block says of this MSD; nullopt if it has no ack for it.
std::optional<bool> acknowledgement(const sip::Message& response, const std::string& msd_id);
bool requests_msd(const sip::Message& info);
std::optional<DataRequest> data_request(const sip::Message& info);
/// From the text of a control block.
Result<ActionResult> action_result(std::string_view control);

}  // namespace fakeims::ecall
