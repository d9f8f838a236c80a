#include "decoder.hpp"

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "link_reader.hpp"
#include "logged_nas.hpp"
#include "n2_interface.hpp"
#include "nas/link.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::five_gc {
namespace {

constexpr std::size_t kMaxLogs = 1024;

/// The link's header has a flag for it, which a UE may leave out.
bool is_from_ue(const Flow& flow, std::string_view datagram) {
  if ((packet::number_at(datagram, 4, 2) & 0x4000) != 0) return true;
  const bool to_usual_port = flow.local.port == nas::kGsmtapPort;
  if (to_usual_port != (flow.remote.port == nas::kGsmtapPort)) return to_usual_port;
  return nas::unwrap(datagram, false).content.pdu.name.empty();
}

std::string_view emergency_services(const nas::Pdu& accept) {
  const auto features = nas::FeatureSupport::from(accept.get("features"));
  if ((features.emergency & nas::FeatureSupport::kOnNr) != 0) return "native";
  return (features.fallback & nas::FeatureSupport::kOnNr) != 0 ? "fallback" : "none";
}

class NasDecoder final : public Decoder {
 public:
  explicit NasDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
    if (payload.ip_protocol == packet_core::kSctp) return n2_.take(payload);
    const auto& flow = payload.flow;
    if (flow.reliable() || payload.ip_protocol != 0) return false;
    const bool is_version_3 =
        flow.local.port == nas::kGsmtapPort && payload.bytes.starts_with('\x03');
    const auto converted = is_version_3 ? packet_core::as_version_2(payload.bytes) : "";
    const auto datagram = is_version_3 ? std::string_view(converted) : payload.bytes;
    if (!nas::carries_5gs(datagram)) return false;

    const bool logged = is_version_3 || flow.local == flow.remote;
    const bool uplink = logged || is_from_ue(flow, datagram);
    if (payload.kind == Payload::Kind::gap) {
      link_.report_gap(uplink ? flow : flow.reversed());
    } else if (logged) {
      read_log(flow, datagram);
    } else if (!uplink) {
      link_.report(flow.reversed(), datagram, Side::network);
    } else if (!link_.is_copy(flow, datagram)) {
      link_.report(flow, datagram, Side::ue);
    }
    return true;
  }

  /// The EPC's decoder answers for the behaviours that both cores have.
  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const override {
    if (sent.protocol != support::kNas) return std::nullopt;
    if (behaviour.key == "eps-fallback")
      return Assessment::of(!behaviour.flag(), "it set up the voice flow on NR");
    if (behaviour.key == "emergency-services") {
      const auto offered = emergency_services(static_cast<const support::NasMessage&>(sent).pdu);
      return Assessment::of(
          iequals(offered, behaviour.text()),
          concat({"the emergency services of its ", sent.name, " are '", offered, "'"}));
    }
    return std::nullopt;
  }

 private:
  void read_log(const Flow& flow, std::string_view datagram) {
    const auto key = flow.remote.text();
    auto* log = logs_.find(key, tap_.now());
    if (log == nullptr) log = &logs_.store(key, {}, tap_.now());
    const std::size_t header = 4 * packet::number_at(datagram, 1, 1);
    for (const auto& entry : log->read(datagram.substr(std::min(header, datagram.size())), tap_))
      link_.report(flow, entry.datagram, entry.sender, entry.frame);
  }

  Tap& tap_;
  packet_core::RanDecoder n2_{tap_, kN2Interface};
  packet_core::LinkReader link_{tap_, "5gs"};
  Recent<LoggedNas> logs_{kMaxLogs, Duration::max()};
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<NasDecoder>(tap); }

}  // namespace fakeims::five_gc
