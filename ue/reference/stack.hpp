#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "fakeims/base/random.hpp"
#include "fakeims/core/config.hpp"
#include "fakeims/core/runtime.hpp"
#include "ims/directory.hpp"
#include "reference/faults.hpp"
#include "reference/reference_ue.hpp"
#include "sip/framer.hpp"
#include "sip/transactions.hpp"

namespace fakeims::ue {

inline constexpr const char* kInstance = "<urn:gsma:imei:35209900-176148-0>";

/// What the procedures of the reference UE share: who it is, its ports and its transactions.
class Stack {
 public:
  using OnResponse = sip::Transactions::OnResponse;

  Stack(Runtime& runtime, const Config& config, ReferenceOptions options);

  Clock& clock() { return runtime_.clock(); }
  Transport& transport() { return runtime_.transport(); }
  Random& random() { return random_; }
  const sip::Timers& timers() const { return transactions_.timers(); }
  const ims::Directory& directory() const { return directory_; }
  const ims::Subscriber& subscriber() const { return subscriber_; }
  /// As its card has it.
  const std::string& home_domain() const { return home_domain_; }
  /// Reads the new values of its ISIM.
  void refresh_card();
  bool supports(std::string_view capability) const;
  /// Whether it has the fault with this id.
  bool does(std::string_view fault) const { return options_.fault == fault; }

  const Fault* fault() const { return fault_; }

  /// Opens a free port. Throws StartError.
  Endpoint open(const Address& address);
  /// Closes a port once any transaction on it has had time to end.
  void retire(const Endpoint& port);

  /// ESP for a new set of SAs; null where the UE has none, or lacks the privilege.
  AssociationsPtr protect(const Address& own, const sip::Agreement& agreement,
                          const esp::Keys& keys);

  std::string via(const Link& link);
  /// A request outside a dialog, with a new From tag and Call-ID.
  sip::Message new_request(const std::string& method, const std::string& uri, const Link& link,
                           const std::string& from, const std::string& to);
  /// Adds P-Access-Network-Info, and the sec-agree set on a protected link.
  static void add_access_headers(sip::Message& request, const Link& link);
  /// `+sip.instance` and the feature tags, each with its semicolon.
  std::string contact_features(bool with_instance) const;

  /// How long a refusal asks it to wait; nullopt if it does not say.
  std::optional<Duration> retry_after(const sip::Message& refusal) const;

  /// Sends a request, and returns it as it left.
  Outgoing send(Outgoing outgoing, OnResponse on_response = {});
  /// Sends without a transaction, and without a fault's edit.
  void transmit(const Outgoing& outgoing);
  void abandon(const sip::Message& request) { transactions_.abandon(request); }

  /// The link that a packet came on, which is also the one for its answer. With none, the packet
  /// is on no security association and is dropped.
  std::function<std::optional<Link>(const Flow&)> link_of;
  std::function<OtherLinks(const Address& own)> other_links;
  std::function<void(sip::ServerTransaction&)> on_request;
  /// The cell for P-Access-Network-Info; empty for that of the home network.
  std::function<std::string()> serving_cell;
  /// A TCP connection has ended.
  Callback on_closed;
  /// The stage of the answers to a request, for a fault.
  std::function<Stage(const sip::Message&)> answer_stage;

  void write_log(const std::string& line);
  const std::string& log() const { return log_; }

 private:
  void name_cell(sip::Message& message) const;
  void apply_fault(Outgoing& outgoing) const;
  PortOptions port_options(bool in_esp);
  void on_message(const Flow& flow, std::string_view bytes, bool in_esp);
  void put(const Flow& flow, const Outgoing& outgoing);

  Runtime& runtime_;
  const ims::Directory& directory_;
  ims::Subscriber subscriber_;
  std::string home_domain_ = directory_.domain();
  ReferenceOptions options_;
  const Fault* fault_;
  Random random_;
  sip::Streams streams_;
  std::map<Endpoint, std::unique_ptr<Port>> ports_;
  std::map<Endpoint, Timer> retiring_;
  Ipsec ipsec_{runtime_.transport(), random_, options_.carrier, port_options(true)};
  sip::Transactions transactions_;
  std::string log_;
};

}  // namespace fakeims::ue
