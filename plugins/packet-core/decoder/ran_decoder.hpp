#pragma once

#include <deque>
#include <memory>

#include "carried_nas.hpp"
#include "nas/pdu.hpp"
#include "sctp.hpp"

namespace fakeims::packet_core {

/// What differs between S1-MME and N2.
struct RanInterface {
  /// What a NAS message tells of whose it is. Each may be missing.
  struct Names {
    std::string imsi{};
    std::string tmsi{};
    std::optional<Address> address{};
  };

  /// Of its protocol.
  std::string_view name;
  std::string_view null_cipher;
  std::uint16_t port;
  std::uint32_t payload_protocol;
  /// The first byte of the addresses that stand for UEs: a reserved one (RFC 1112 4).
  std::uint8_t stand_in_network;

  std::optional<CarriedNas> (*read)(std::string_view bytes);
  /// These take a NAS message without its security header.
  nas::Decoded (*decode)(std::string_view body, bool uplink);
  /// Nullopt unless it is a SECURITY MODE COMMAND.
  std::optional<bool> (*ciphers)(std::string_view body);
  /// Whether it is never sent before ciphering has begun.
  bool (*follows_security)(const nas::Pdu& pdu);
  Names (*names_in)(std::string_view body, const nas::Pdu& pdu, bool uplink);
  /// The datagram that it would be on the NAS link, so that a report's capture can be read.
  nas::Bytes (*on_link)(std::string_view body, bool uplink);
};

/// Reads the NAS between base stations and their core, and follows each UE from one context to the
/// next. A UE's NAS is reported only once it is known not to be ciphered: a judge that saw its
/// first request would wait for the rest.
class RanDecoder {
 public:
  RanDecoder(Tap& tap, const RanInterface& interface) : tap_(tap), interface_(interface) {}

  /// Takes an SCTP packet; false unless it is of this interface.
  bool take(const Payload& payload);

 private:
  static constexpr std::size_t kMaxUes = 100'000;
  static constexpr std::size_t kMaxHeld = 8;
  static constexpr std::size_t kMaxActive = 16;

  struct Captured {
    nas::Bytes datagram;
    Side sender = Side::ue;
    std::uint64_t frame = 0;
  };
  struct Ue {
    enum class Ciphering { unknown, seems_null, null, on };

    /// Stands for its link, and is not changed once a message has been reported.
    Flow flow;
    bool reported = false;
    std::string imsi{};
    Ciphering ciphering = Ciphering::unknown;
    std::vector<Captured> held{};
    std::string transaction{};
  };
  using UePtr = std::shared_ptr<Ue>;
  struct Context {
    UePtr ue;
    std::optional<std::uint64_t> core_ue_id;
  };
  using ContextPtr = std::shared_ptr<Context>;

  void take_message(const Flow& flow, const CarriedNas& message);
  ContextPtr context_of(const Flow& flow, const CarriedNas& message);
  UePtr new_ue();
  void take_nas(Context& context, std::string_view bytes, const CarriedNas& carrier);
  void learn_names(Context& context, const RanInterface::Names& names, bool uplink);
  void recognise(Context& context, const std::string& name);
  void report(const UePtr& ue, const Captured& captured);
  void pass_over_ciphered(Ue& ue);
  void note_loss(const std::string& why);
  /// The text with the protocol's name in place of its `{}`.
  std::string named(std::string_view text) const;

  Tap& tap_;
  const RanInterface& interface_;
  SctpMessages sctp_;
  /// By the base station and its id for the UE, and by the core and its id.
  Recent<ContextPtr> contexts_{2 * kMaxUes, Duration::max()};
  /// Those that the core has not answered yet, by the base station's id alone.
  Recent<ContextPtr> unanswered_{kMaxUes, std::chrono::seconds(10)};
  /// By IMSI and by TMSI.
  Recent<UePtr> names_{2 * kMaxUes, Duration::max()};
  /// Those that were reported last, and may be what a loss is of.
  std::deque<UePtr> active_;
  std::uint32_t ues_ = 0;
  std::uint64_t transactions_ = 0;
};

}  // namespace fakeims::packet_core
