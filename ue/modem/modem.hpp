#pragma once

#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>

#include "fakeims/core/runtime.hpp"
#include "nas/link.hpp"

namespace fakeims::ue {

/// The UE's side of the NAS link, for the reference UE and for stacks that have no NAS. On an NR
/// cell an attach is a registration, a PDN a PDU session, and a dedicated bearer a voice flow.
class Modem {
 public:
  /// Takes 0, or the cause with which the network refused.
  using Done = std::function<void(unsigned cause)>;
  /// Reported where the network never answered: "protocol error, unspecified".
  static constexpr unsigned kNoAnswer = 111;

  struct Pdn {
    /// Of a PDU session, the bearer that it maps to.
    std::uint8_t bearer = 0;
    Address address;
    Address pcscf;
  };

  struct CsCall {
    /// Of an emergency call: the bits of TS 24.008 10.5.4.33.
    unsigned category = 0;
    /// With one it is a normal call.
    std::string number{};
  };

  /// With no `imsi` it attaches by IMEI. It asks for addresses of the IP version `v6`.
  Modem(Runtime& runtime, const Endpoint& network, std::string imsi, bool v6);

  /// Reads the cell information and attaches; on E-UTRA that brings the IMS or the emergency PDN.
  void attach(bool emergency, const Done& done);
  /// Attaches first, if it has to.
  void connect(bool emergency, const Done& done);
  void disconnect(bool emergency, const Done& done);
  /// The same without waiting for the answer.
  void request_disconnection(bool emergency);
  void detach();
  /// Calls it once an attach that the network's detach asked for is over, or else at once.
  void once_reattached(const Callback& then);
  /// After CS fallback, or else reselection. It is done once it is connected.
  void call(const CsCall& wanted, bool fallback, const Done& done);
  /// Only the request of such a fallback.
  void request_fallback(const CsCall& wanted) { send(fallback_request(wanted)); }
  void hang_up();

  const Pdn* pdn(bool emergency) const;
  bool attached() const { return attached_; }
  /// The network has refused it normal service, and only an emergency attach is left.
  bool limited_service() const { return limited_service_; }
  /// The E-UTRA or NR cell that it is on; 0 until it has read the cell information.
  unsigned cell() const;
  const std::string& plmn() const { return plmn_; }
  /// On NR it will do that the network has them by fallback to EPS.
  bool emergency_bearers() const { return emergency_bearers_ || emergency_fallback_; }
  bool ecall() const { return cells_.cells.empty() || cells_.cells[0].ecall; }

  /// The network ended a PDN, or either side the CS call.
  std::function<void(bool emergency)> on_released;
  Callback on_cleared;
  /// It has attached again by itself, as the network's detach asked.
  Callback on_reattached;
  /// A dedicated bearer has come or gone.
  std::function<void(unsigned qci, bool up)> on_bearer;
  /// The network has sent it from NR to E-UTRA.
  Callback on_fallback;
  /// Lets a fault change a message, or suppress it by clearing its name. A 5GSM message has the
  /// elements of its NAS TRANSPORT among its own, and any message may have an `rrc-cause`.
  std::function<void(nas::Pdu&, unsigned& cell)> tamper;
  /// Whether it has the fault of conduct with this id.
  std::function<bool(std::string_view fault)> does = [](std::string_view) { return false; };

 private:
  static constexpr unsigned kNoKey = 0x70;
  static constexpr const char* kImei = "352099001761480";

  struct Procedure {
    nas::Pdu request;
    Strings answers;
    std::function<void(const nas::Pdu&)> then;
    Done failed;
    Timer timer;
  };

  struct DedicatedBearer {
    unsigned linked = 0;
    unsigned qci = 0;
  };

  void send(nas::Pdu pdu);
  /// Sends a request until one of `answers` or a reject comes. Procedures run one at a time.
  void ask(nas::Pdu request, Strings answers, std::function<void(const nas::Pdu&)> then,
           Done failed);
  void try_first(int tries);
  void receive(std::string_view datagram);
  void read_cells(const nas::Pdu& information);
  void on_session(const nas::Pdu& pdu);
  void on_call_control(const nas::Pdu& pdu);
  void accept_attach(const nas::Pdu& accept);
  void accept_detach(const nas::Pdu& request);
  void accept_update(const nas::Pdu& accept);
  void update_tracking_area(const char* rrc_cause = "");
  void lose_attach();
  nas::Pdu activate(const nas::Pdu& request);
  nas::Pdu pdn_request(bool emergency);
  nas::Pdu disconnect_request(bool emergency);
  nas::Pdu fallback_request(const CsCall& wanted) const;
  nas::Bytes identity(unsigned imei_type) const;
  void place_call(const CsCall& wanted, const Done& done);
  void update_routing_area();
  void release(bool emergency);
  /// Ends the dedicated bearer of this identity, or those that are linked to it.
  void drop_dedicated(unsigned identity);
  void forget_pdns();
  void add_dedicated(unsigned identity, const DedicatedBearer& bearer);
  /// Takes the addresses from the message that gives them.
  void add_pdn(bool emergency, unsigned bearer, const nas::Pdu& given);
  std::uint8_t next_pti();

  // nr_access.cpp
  void register_on_nr(bool emergency, const Done& done);
  void accept_registration(const nas::Pdu& accept);
  void establish_session(bool emergency, const Done& done);
  void request_service(unsigned type, Strings answers, const Callback& then, const Done& failed);
  void on_nr_session(const nas::Pdu& pdu);
  void fall_back();
  nas::Pdu release_request(bool emergency);
  nas::Pdu deregistration_request() const;
  /// The NAS TRANSPORT for a 5GSM message, or any other message as it is.
  static nas::Pdu transported(const nas::Pdu& pdu);

  Clock& clock_;
  Endpoint network_;
  std::string imsi_;
  bool v6_;
  std::unique_ptr<Port> port_;
  std::list<Procedure> procedures_;

  nas::CellInformation cells_;
  unsigned cs_cell_ = nas::kUtranCell;
  bool attached_ = false;
  bool on_nr_ = false;
  bool emergency_bearers_ = true;
  bool emergency_fallback_ = false;
  /// Its latest registration on NR has not been followed by a PDU session.
  bool connected_ = false;
  bool limited_service_ = false;
  /// Set while it attaches again by itself, with the orders that wait for that.
  std::optional<std::vector<Callback>> after_reattach_;
  /// The tracking area of its latest attach or update.
  unsigned area_ = nas::kAreaCode;
  std::string plmn_;
  nas::Bytes guti_;
  nas::Bytes tmsi_;
  std::uint8_t pti_ = 0;
  std::uint32_t frames_ = 0;
  /// By whether it is the emergency one.
  std::map<bool, Pdn> pdns_;
  std::map<unsigned, DedicatedBearer> dedicated_;
  bool in_call_ = false;
};

}  // namespace fakeims::ue
