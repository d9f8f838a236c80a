#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "fakeims/core/network.hpp"
#include "fakeims/core/verdict.hpp"
#include "modem/modem.hpp"
#include "modem/usim.hpp"
#include "ue.hpp"

namespace fakeims::ue {

/// Adds to a result that the built-in modem spoke NAS, and not the UE.
void admit_own_encodings(Judgement& judgement);

/// For `Surroundings::broadcast`.
Broadcast broadcast_of(const Network& network);
/// Those of a UE in the same process. The network must outlive them.
Surroundings surroundings_in(const Network& network);

/// The built-in modem as a UE without NAS orders it: by lines that start with `modem`.
class TextModem {
 public:
  using Reply = std::function<void(const std::string&)>;

  TextModem(Runtime& runtime, const Surroundings& surroundings, const ims::Subscriber& subscriber,
            Reply reply);

  /// Where the scenario requires a UE with no USIM, it registers on NR with its PEI.
  void fit_to(const Capabilities& required);
  /// False if the line is not for the modem. Orders are carried out one after the other.
  bool take(std::string_view line);
  /// Whether it has spoken NAS for the UE.
  bool used() const { return modem_.has_value(); }

 private:
  void run_next();
  /// False if the order is not understood.
  bool start(const Strings& words);
  /// Orders that send nothing, so that a UE with SIP alone can give them and stay one.
  bool answer_locally(const Strings& words);
  std::string cell_line() const;
  Modem& modem();
  /// Ends an order with this reply, or with `rejected`.
  Modem::Done finish(std::function<std::string()> success);

  Runtime& runtime_;
  Endpoint nas_;
  Endpoint pcscf_;
  std::function<Broadcast()> broadcast_;
  std::string imsi_;
  bool has_usim_ = true;
  Usim usim_;
  Reply reply_;
  std::optional<Modem> modem_;
  bool tells_events_ = false;
  std::deque<Strings> orders_;
  Timer next_;
};

}  // namespace fakeims::ue
