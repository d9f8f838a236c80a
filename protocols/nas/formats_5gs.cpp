#include "nas/format_table.hpp"

namespace fakeims::nas {

// TS 24.501 8.2 and 8.3. Two halves that share a byte are one element, and the first is its low
// half. Optional elements are listed where they are used, or where their size cannot be read from
// them. The messages that EMM also has are told from it by their layer's name.
const std::vector<Format>& formats_5gs() {
  using namespace notation;
  using enum Layer;
  using enum Format::Sender;
  static const auto kCause = v("cause");
  static const auto kIdentity = lve("identity", 4);
  static const auto kGuti = tlve(0x77, "guti");
  static const auto kTaiList = tlv(0x54, "tai-list");
  static const auto kAllowedNssai = tlv(0x15, "nssai");
  static const auto kUplinkData = tlv(0x40, "uplink-data");
  static const auto kSessions = tlv(0x50, "sessions");
  static const auto kReactivation = tlv(0x26, "reactivation");
  static const auto kContainer = tlve(0x71, "container");
  static const auto kEap = tlve(0x78, "eap");
  static const auto kPayloadType = v("payload-type");
  static const auto kPayload = lve("payload", 1);
  static const auto kSession = tv(0x12, "session", 1);
  static const auto kMobilityCause = tv(0x58, "cause", 1);
  static const auto kSessionCause = tv(0x59, "cause", 1);
  static const auto kSlice = tlv(0x22, "s-nssai");
  static const auto kDnn = tlv(0x25, "dnn");
  static const auto kPco = tlve(0x7b, "pco");
  static const auto kFilters = tv(0x55, "most-filters", 2);
  static const auto kRqTimer = tv(0x56, "rq-timer", 1);
  static const auto kRules = tlve(0x7a, "qos-rules");
  static const auto kFlows = tlve(0x79, "qos-flows");
  static const auto kBearers = tlve(0x75, "eps-bearers");
  static const std::vector<Format> kFormats{
      {"REGISTRATION REQUEST",
       mm5g,
       0x41,
       ue,
       {v("type"), kIdentity, tlv(0x10, "capability"), tlv(0x2e, "security"), tlv(0x2f, "nssai"),
        tv(0x52, "tai", 6), tlv(0x17, "s1-capability"), kUplinkData, kSessions,
        tlv(0x2b, "ue-status"), tlv(0x18, "usage"), kContainer}},
      {"REGISTRATION ACCEPT",
       mm5g,
       0x42,
       network,
       {lv("result"), kGuti, kTaiList, kAllowedNssai, tlv(0x21, "features"), kSessions,
        kReactivation, tlv(0x5e, "t3512"), tlv(0x34, "emergency-numbers"),
        tlve(0x7a, "extended-emergency-numbers")}},
      {"REGISTRATION COMPLETE", mm5g, 0x43, ue},
      {"REGISTRATION REJECT", mm5g, 0x44, network, {kCause}},
      {"DEREGISTRATION REQUEST", mm5g, 0x45, ue, {v("type"), kIdentity, kContainer}},
      {"DEREGISTRATION ACCEPT", mm5g, 0x46, network},
      {"DEREGISTRATION REQUEST", mm5g, 0x47, network, {v("type"), kMobilityCause}},
      {"DEREGISTRATION ACCEPT", mm5g, 0x48, ue},
      {"5GMM SERVICE REQUEST",
       mm5g,
       0x4c,
       ue,
       {v("type"), lve("identity", 7), kUplinkData, kSessions, kContainer}},
      {"5GMM SERVICE REJECT", mm5g, 0x4d, network, {kCause, kSessions}},
      {"5GMM SERVICE ACCEPT", mm5g, 0x4e, network, {kSessions, kReactivation}},
      {"CONFIGURATION UPDATE COMMAND",
       mm5g,
       0x54,
       network,
       {half(0xd0, "indication"), kGuti, kTaiList, kAllowedNssai, tv(0x46, "time-zone", 1),
        tv(0x47, "time", 7)}},
      {"CONFIGURATION UPDATE COMPLETE", mm5g, 0x55, ue},
      {"5GMM AUTHENTICATION REQUEST",
       mm5g,
       0x56,
       network,
       {v("ksi"), lv("abba", 2), tv(0x21, "rand", 16), tlv(0x20, "autn"), kEap}},
      {"5GMM AUTHENTICATION RESPONSE", mm5g, 0x57, ue, {tlv(0x2d, "res"), kEap}},
      {"5GMM AUTHENTICATION REJECT", mm5g, 0x58, network, {kEap}},
      {"5GMM AUTHENTICATION FAILURE", mm5g, 0x59, ue, {kCause, tlv(0x30, "auts")}},
      {"5GMM AUTHENTICATION RESULT", mm5g, 0x5a, network, {v("ksi"), lve("eap", 4)}},
      {"5GMM IDENTITY REQUEST", mm5g, 0x5b, network, {v("type")}},
      {"5GMM IDENTITY RESPONSE", mm5g, 0x5c, ue, {lve("identity", 1)}},
      {"5GMM SECURITY MODE COMMAND",
       mm5g,
       0x5d,
       network,
       {v("algorithms"), v("ksi"), lv("security", 2), half(0xe0, "imeisv-request"),
        tv(0x57, "eps-algorithms", 1), kEap}},
      {"5GMM SECURITY MODE COMPLETE",
       mm5g,
       0x5e,
       ue,
       {tlve(0x77, "imeisv"), kContainer, tlve(0x78, "pei")}},
      {"5GMM SECURITY MODE REJECT", mm5g, 0x5f, ue, {kCause}},
      {"5GMM STATUS", mm5g, 0x64, mostly_network, {kCause}},
      {"5GMM NOTIFICATION", mm5g, 0x65, network, {v("access")}},
      {"5GMM NOTIFICATION RESPONSE", mm5g, 0x66, ue, {kSessions}},
      {"UL NAS TRANSPORT",
       mm5g,
       0x67,
       ue,
       {kPayloadType, kPayload, kSession, tv(0x59, "old-session", 1), half(0x80, "request-type"),
        kSlice, kDnn}},
      {"DL NAS TRANSPORT", mm5g, 0x68, network, {kPayloadType, kPayload, kSession, kMobilityCause}},

      {"PDU SESSION ESTABLISHMENT REQUEST",
       sm5g,
       0xc1,
       ue,
       {v("integrity-rate", 2), half(0x90, "type"), half(0xa0, "ssc-mode"), tlv(0x28, "capability"),
        kFilters, kPco}},
      {"PDU SESSION ESTABLISHMENT ACCEPT",
       sm5g,
       0xc2,
       network,
       {v("type"), lve("qos-rules", 4), lv("ambr", 6), kSessionCause, tlv(0x29, "address"),
        kRqTimer, kSlice, kBearers, kFlows, kPco, kDnn}},
      {"PDU SESSION ESTABLISHMENT REJECT", sm5g, 0xc3, network, {kCause}},
      {"PDU SESSION AUTHENTICATION COMMAND", sm5g, 0xc5, network, {lve("eap", 4)}},
      {"PDU SESSION AUTHENTICATION COMPLETE", sm5g, 0xc6, ue, {lve("eap", 4)}},
      {"PDU SESSION AUTHENTICATION RESULT", sm5g, 0xc7, network, {kEap}},
      {"PDU SESSION MODIFICATION REQUEST",
       sm5g,
       0xc9,
       ue,
       {kSessionCause, kFilters, tv(0x13, "integrity-rate", 2), kRules, kFlows, kPco}},
      {"PDU SESSION MODIFICATION REJECT", sm5g, 0xca, network, {kCause}},
      {"PDU SESSION MODIFICATION COMMAND",
       sm5g,
       0xcb,
       network,
       {kSessionCause, tlv(0x2a, "ambr"), kRqTimer, kRules, kBearers, kFlows, kPco}},
      {"PDU SESSION MODIFICATION COMPLETE", sm5g, 0xcc, ue, {kSessionCause, kPco}},
      {"PDU SESSION MODIFICATION COMMAND REJECT", sm5g, 0xcd, ue, {kCause}},
      {"PDU SESSION RELEASE REQUEST", sm5g, 0xd1, ue, {kSessionCause}},
      {"PDU SESSION RELEASE REJECT", sm5g, 0xd2, network, {kCause}},
      {"PDU SESSION RELEASE COMMAND", sm5g, 0xd3, network, {kCause}},
      {"PDU SESSION RELEASE COMPLETE", sm5g, 0xd4, ue, {kSessionCause}},
      {"5GSM STATUS", sm5g, 0xd6, mostly_network, {kCause}}};
  return kFormats;
}

}  // namespace fakeims::nas
