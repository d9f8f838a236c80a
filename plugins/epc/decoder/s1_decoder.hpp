#pragma once

#include <deque>
#include <memory>

#include "nas/pdu.hpp"
#include "s1ap.hpp"
#include "sctp.hpp"

namespace fakeims::epc {

/// Reads the NAS between eNBs and their MME, and follows each UE from one S1 context to the next.
/// A UE's NAS is reported only once it is known not to be ciphered: a judge that saw its ATTACH
/// REQUEST would wait for the rest.
class S1Decoder {
 public:
  explicit S1Decoder(Tap& tap) : tap_(tap) {}

  /// Takes an SCTP packet; false unless it is of S1AP.
  bool take(const Payload& payload);

 private:
  static constexpr std::size_t kMaxUes = 100'000;
  static constexpr std::size_t kMaxHeld = 8;
  static constexpr std::size_t kMaxActive = 16;

  struct Captured {
    std::string body;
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
    std::optional<std::uint32_t> mme_ue_id;
  };
  using ContextPtr = std::shared_ptr<Context>;

  void take_message(const Flow& flow, const S1apNas& message);
  ContextPtr context_of(const Flow& flow, const S1apNas& message);
  UePtr new_ue();
  void take_nas(Context& context, std::string_view bytes, Side sender);
  void learn_names(Context& context, std::string_view body, const nas::Pdu& pdu, Side sender);
  void recognise(Context& context, const std::string& name);
  void report(const UePtr& ue, const Captured& captured);
  void pass_over_ciphered(Ue& ue);
  void note_loss(const std::string& why);

  Tap& tap_;
  SctpMessages sctp_;
  /// By the eNB and its id for the UE, and by the MME and its id.
  Recent<ContextPtr> contexts_{2 * kMaxUes, Duration::max()};
  /// Those that the MME has not answered yet, by the eNB's id alone.
  Recent<ContextPtr> unanswered_{kMaxUes, std::chrono::seconds(10)};
  /// By IMSI and by M-TMSI.
  Recent<UePtr> names_{2 * kMaxUes, Duration::max()};
  /// Those that were reported last, and may be what a loss is of.
  std::deque<UePtr> active_;
  std::uint32_t ues_ = 0;
  std::uint64_t transactions_ = 0;
};

}  // namespace fakeims::epc
