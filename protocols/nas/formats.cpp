#include "nas/formats.hpp"

namespace fakeims::nas {
namespace {

using enum Layer;
using enum Format::Sender;
using Shape = ElementFormat::Shape;

ElementFormat v(std::string_view id, std::size_t size = 1) { return {id, Shape::fixed, 0, size}; }
ElementFormat lv(std::string_view id, std::size_t least = 1) {
  return {id, Shape::length, 0, least};
}
ElementFormat lve(std::string_view id) { return {id, Shape::long_length, 0, 3}; }
ElementFormat tv(unsigned iei, std::string_view id, std::size_t size) {
  return {id, Shape::fixed, iei, size};
}
ElementFormat tlv(unsigned iei, std::string_view id) { return {id, Shape::length, iei}; }
ElementFormat half(unsigned iei, std::string_view id) { return {id, Shape::half, iei}; }

}  // namespace

// Optional elements are listed where they are used, or where their size cannot be read from them.
const std::vector<Format>& formats() {
  static const auto kCause = v("cause");
  static const auto kPco = tlv(0x27, "pco");
  static const auto kApn = tlv(0x28, "apn");
  static const auto kCallCause = tlv(0x08, "cause");
  static const auto kSignal = tv(0x34, "signal", 1);
  static const auto kKey = tv(0x2c, "key", 1);
  static const auto kSignature = tv(0x19, "signature", 3);
  static const auto kReadyTimer = tv(0x17, "ready-timer", 1);
  static const auto kGmmCause = tv(0x25, "cause", 1);
  static const std::vector<Format> kFormats{
      {"ATTACH REQUEST",
       emm,
       0x41,
       ue,
       {v("type"), lv("identity", 4), lv("capability", 2), lve("esm"), tv(0x19, "signature", 3),
        tv(0x52, "tai", 5), tv(0x5c, "drx", 2), tv(0x13, "lai", 5), tv(0x17, "requested", 1)}},
      {"ATTACH ACCEPT",
       emm,
       0x42,
       network,
       {v("result"), v("t3412"), lv("tai-list", 6), lve("esm"), tlv(0x50, "guti"),
        tv(0x13, "lai", 5), tlv(0x23, "tmsi"), tv(0x53, "cause", 1), tv(0x17, "t3402", 1),
        tv(0x59, "t3423", 1), tlv(0x34, "emergency-numbers"), tlv(0x64, "features")}},
      {"ATTACH COMPLETE", emm, 0x43, ue, {lve("esm")}},
      {"ATTACH REJECT", emm, 0x44, network, {kCause, {"esm", Shape::long_length, 0x78}}},
      {"DETACH REQUEST", emm, 0x45, ue, {v("type"), lv("identity", 4)}},
      {"DETACH REQUEST", emm, 0x45, network, {v("type"), tv(0x53, "cause", 1)}},
      {"DETACH ACCEPT", emm, 0x46, mostly_network},
      {"TRACKING AREA UPDATE REQUEST",
       emm,
       0x48,
       ue,
       {v("type"), lv("identity", 4), tv(0x19, "signature", 3), tv(0x55, "nonce", 4),
        tv(0x52, "tai", 5), tv(0x5c, "drx", 2), tlv(0x57, "bearers"), tv(0x13, "lai", 5),
        tv(0x17, "requested", 1)}},
      {"TRACKING AREA UPDATE ACCEPT",
       emm,
       0x49,
       network,
       {v("result"), tv(0x5a, "t3412", 1), tlv(0x50, "guti"), tlv(0x54, "tai-list"),
        tlv(0x57, "bearers"), tv(0x13, "lai", 5), tlv(0x23, "tmsi"), tv(0x53, "cause", 1),
        tv(0x17, "t3402", 1), tv(0x59, "t3423", 1), tlv(0x34, "emergency-numbers"),
        tlv(0x64, "features")}},
      {"TRACKING AREA UPDATE COMPLETE", emm, 0x4a, ue},
      {"TRACKING AREA UPDATE REJECT", emm, 0x4b, network, {kCause}},
      {"EXTENDED SERVICE REQUEST", emm, 0x4c, ue, {v("type"), lv("identity", 5)}},
      {"SERVICE REJECT", emm, 0x4e, network, {kCause, tv(0x5b, "t3442", 1)}},
      {"EMM STATUS", emm, 0x60, mostly_network, {kCause}},
      // It has a header of its own in place of a type.
      {"SERVICE REQUEST", emm, 0x100, ue, {v("sequence"), v("mac", 2)}},

      {"ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST",
       esm,
       0xc1,
       network,
       {lv("qos"), lv("apn"), lv("address", 5), tv(0x32, "llc", 1), tv(0x58, "cause", 1), kPco}},
      {"ACTIVATE DEFAULT EPS BEARER CONTEXT ACCEPT", esm, 0xc2, ue, {kPco}},
      {"ACTIVATE DEFAULT EPS BEARER CONTEXT REJECT", esm, 0xc3, ue, {kCause}},
      {"ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST",
       esm,
       0xc5,
       network,
       {v("linked"), lv("qos"), lv("tft"), tv(0x32, "llc", 1)}},
      {"ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT", esm, 0xc6, ue, {kPco}},
      {"ACTIVATE DEDICATED EPS BEARER CONTEXT REJECT", esm, 0xc7, ue, {kCause}},
      {"DEACTIVATE EPS BEARER CONTEXT REQUEST", esm, 0xcd, network, {kCause}},
      {"DEACTIVATE EPS BEARER CONTEXT ACCEPT", esm, 0xce, ue, {kPco}},
      {"PDN CONNECTIVITY REQUEST", esm, 0xd0, ue, {v("type"), half(0xd0, "transfer"), kApn, kPco}},
      {"PDN CONNECTIVITY REJECT", esm, 0xd1, network, {kCause}},
      {"PDN DISCONNECT REQUEST", esm, 0xd2, ue, {v("linked")}},
      {"PDN DISCONNECT REJECT", esm, 0xd3, network, {kCause}},
      {"ESM INFORMATION REQUEST", esm, 0xd9, network},
      {"ESM INFORMATION RESPONSE", esm, 0xda, ue, {kApn, kPco}},
      {"ESM STATUS", esm, 0xe8, mostly_network, {kCause}},

      {"IMSI DETACH INDICATION", mm, 0x01, ue, {v("classmark"), lv("identity")}},
      {"LOCATION UPDATING ACCEPT", mm, 0x02, network, {v("lai", 5), tlv(0x17, "identity")}},
      {"LOCATION UPDATING REJECT", mm, 0x04, network, {kCause}},
      {"LOCATION UPDATING REQUEST",
       mm,
       0x08,
       ue,
       {v("type"), v("lai", 5), v("classmark"), lv("identity")}},
      {"TMSI REALLOCATION COMPLETE", mm, 0x1b, ue},
      {"CM SERVICE ACCEPT", mm, 0x21, network},
      {"CM SERVICE REJECT", mm, 0x22, network, {kCause}},
      {"CM SERVICE ABORT", mm, 0x23, ue},
      {"CM SERVICE REQUEST", mm, 0x24, ue, {v("type"), lv("classmark", 3), lv("identity")}},
      {"MM NULL", mm, 0x30, ue},
      {"MM STATUS", mm, 0x31, mostly_network, {kCause}},

      // Those that EMM also has are told from it by their layer's name.
      {"GMM ATTACH REQUEST",
       gmm,
       0x01,
       ue,
       {lv("capability"), v("type"), v("drx", 2), lv("identity"), v("rai", 6), lv("radio"),
        kSignature, kReadyTimer}},
      {"GMM ATTACH ACCEPT",
       gmm,
       0x02,
       network,
       {v("result"), v("t3312"), v("priority"), v("rai", 6), kSignature, kReadyTimer,
        tlv(0x18, "p-tmsi"), kGmmCause}},
      {"GMM ATTACH COMPLETE", gmm, 0x03, ue},
      {"GMM ATTACH REJECT", gmm, 0x04, network, {kCause}},
      {"GMM DETACH REQUEST", gmm, 0x05, ue, {v("type")}},
      {"GMM DETACH REQUEST", gmm, 0x05, network, {v("type"), kGmmCause}},
      {"GMM DETACH ACCEPT", gmm, 0x06, network, {v("standby")}},
      {"GMM DETACH ACCEPT", gmm, 0x06, ue},
      {"ROUTING AREA UPDATE REQUEST",
       gmm,
       0x08,
       ue,
       {v("type"), v("rai", 6), lv("radio"), kSignature, kReadyTimer, tv(0x27, "drx", 2)}},
      {"ROUTING AREA UPDATE ACCEPT",
       gmm,
       0x09,
       network,
       {v("result"), v("t3312"), v("rai", 6), kSignature, tlv(0x18, "p-tmsi"), kReadyTimer,
        kGmmCause, tlv(0x32, "contexts")}},
      {"ROUTING AREA UPDATE COMPLETE", gmm, 0x0a, ue},
      {"ROUTING AREA UPDATE REJECT", gmm, 0x0b, network, {kCause, v("standby")}},
      {"GMM SERVICE REQUEST", gmm, 0x0c, ue, {v("type"), lv("identity")}},
      {"GMM SERVICE ACCEPT", gmm, 0x0d, network},
      {"GMM SERVICE REJECT", gmm, 0x0e, network, {kCause}},
      {"P-TMSI REALLOCATION COMPLETE", gmm, 0x11, ue},
      {"GMM STATUS", gmm, 0x20, mostly_network, {kCause}},

      // What a UE tells of itself unasked.
      {"RR STATUS", rr, 0x12, mostly_network, {kCause}},
      {"MEASUREMENT REPORT", rr, 0x15, ue, {v("results", 16)}},
      {"CLASSMARK CHANGE", rr, 0x16, ue, {lv("classmark", 3)}},
      {"GPRS SUSPENSION REQUEST",
       rr,
       0x34,
       ue,
       {v("tlli", 4), v("rai", 6), v("reason"), tv(0x01, "services", 1)}},
      {"UTRAN CLASSMARK CHANGE", rr, 0x60, ue, {lv("classmark")}},

      {"ALERTING", cc, 0x01, mostly_network},
      {"CALL PROCEEDING", cc, 0x02, network},
      {"SETUP", cc, 0x05, mostly_ue, {tlv(0x04, "bearer"), kSignal, tlv(0x5e, "number")}},
      {"CONNECT", cc, 0x07, mostly_network},
      {"EMERGENCY SETUP", cc, 0x0e, ue, {tlv(0x04, "bearer"), tlv(0x2e, "category")}},
      {"CONNECT ACKNOWLEDGE", cc, 0x0f, mostly_ue},
      {"HOLD", cc, 0x18, ue},
      {"HOLD ACKNOWLEDGE", cc, 0x19, network},
      {"RETRIEVE", cc, 0x1c, ue},
      {"RETRIEVE ACKNOWLEDGE", cc, 0x1d, network},
      {"DISCONNECT", cc, 0x25, mostly_network, {lv("cause", 2)}},
      {"RELEASE COMPLETE", cc, 0x2a, mostly_network, {kCallCause}},
      {"RELEASE", cc, 0x2d, mostly_ue, {kCallCause}},
      {"STOP DTMF", cc, 0x31, ue},
      {"STOP DTMF ACKNOWLEDGE", cc, 0x32, network},
      {"STATUS ENQUIRY", cc, 0x34, mostly_ue},
      {"START DTMF", cc, 0x35, ue, {kKey}},
      {"START DTMF ACKNOWLEDGE", cc, 0x36, network, {kKey}},
      {"START DTMF REJECT", cc, 0x37, network, {lv("cause", 2)}},
      {"STATUS", cc, 0x3d, mostly_network, {lv("cause", 2), v("state")}}};
  return kFormats;
}

}  // namespace fakeims::nas
