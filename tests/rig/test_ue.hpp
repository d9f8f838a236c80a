#pragma once

#include <deque>

#include "aka/digest.hpp"
#include "ims/directory.hpp"
#include "rig/rig.hpp"
#include "sip/framer.hpp"
#include "sip/sec_agree.hpp"

namespace fakeims::test {

inline const std::string kOffer =
    "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
    "m=audio 4000 RTP/AVP 97\r\nb=AS:30\r\na=rtpmap:97 AMR/8000\r\n";

/// A UE that sends only what a test tells it to, and never retransmits.
class TestUe {
 public:
  struct Packet {
    Flow flow;
    sip::Message message;
  };

  /// Its unprotected port is `first_port`; port-s is the next, and then come its port-cs.
  explicit TestUe(Rig& rig, const std::string& subscriber = "001010123456789",
                  std::uint16_t first_port = 6000, std::optional<Address> own = {});

  sip::Message request(const std::string& method, const std::string& uri = "urn:service:sos");
  sip::Message invite(const std::string& uri = "urn:service:sos",
                      const std::string& offer = kOffer);
  /// A request in the dialog of a response to our INVITE.
  sip::Message in_dialog(const std::string& method, const sip::Message& response);
  /// With Security-Client for an AKA subscriber.
  sip::Message initial_register();
  /// The REGISTER that answers a 401. `mistake` may change the digest's values and its password.
  sip::Message answer(const sip::Message& challenge,
                      const std::function<void(aka::Digest&, std::string&)>& mistake = {});
  /// Registers, and returns the final response.
  sip::Message register_now();

  /// Each sends, lets the network run, and returns the names of what has come since the last call.
  Strings send(const sip::Message& message) { return send(message.serialize()); }
  Strings send(const std::string& bytes) { return send(bytes, port, rig_.pcscf().port); }
  Strings send(const std::string& bytes, std::uint16_t from, std::uint16_t to);
  Strings send_protected(const sip::Message& message);
  Strings wait(Duration duration);

  const sip::Message& last() const { return received.back().message; }
  void rekey() {
    offer = {offer.alg, offer.ealg, offer.spi_c + 2, offer.spi_s + 2, next_port(), offer.port_s};
  }

  ims::Subscriber identity;
  Address address;
  std::uint16_t port;
  Carrier carrier = Carrier::udp;
  bool emergency = false;
  sip::Mechanism offer;
  /// From the last 401.
  sip::Agreement agreed;
  std::deque<Packet> received;
  std::string pongs;

 private:
  std::uint16_t next_port();

  Rig& rig_;
  std::map<std::uint16_t, std::unique_ptr<Port>> ports_;
  sip::Streams streams_;
  std::size_t reported_ = 0;
  int serial_ = 0;
};

}  // namespace fakeims::test
