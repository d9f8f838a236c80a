#include "report/exported_pdu.hpp"

#include "fakeims/base/packet.hpp"
#include "nas/link.hpp"

namespace fakeims::report {

std::string exported_5gs(const Flow& flow, std::string_view datagram) {
  using packet::big_endian;
  enum Tag : unsigned {
    kEnd = 0,
    kDissector = 12,
    kIpv4Source = 20,
    kIpv6Source = 22,
    kPortType = 24,
    kSourcePort = 25,
    kDestinationPort = 26,
    // It keeps the cell and the RRC cause for `check`. Wireshark warns of a private tag, so this is
    // the key into a dissector table, for which it has no use once a dissector is named.
    kLinkHeader = 32,
  };
  constexpr unsigned kUdpPort = 3;
  const auto tag = [](unsigned code, std::string value) {
    value.append((4 - value.size() % 4) % 4, '\0');
    return big_endian(code, 2) + big_endian(value.size(), 2) + value;
  };
  const auto address = [&](const Address& end, unsigned is_destination) {
    return tag((end.v6 ? kIpv6Source : kIpv4Source) + is_destination,
               {end.bytes.begin(), end.bytes.begin() + (end.v6 ? 16 : 4)});
  };
  const auto header = datagram.substr(0, std::size_t{4} * packet::number_at(datagram, 1, 1));
  return concat(
      {tag(kDissector, nas::carries_nr_rrc(datagram) ? "nr-rrc.dl.dcch" : "nas-5gs"),
       address(flow.local.address, 0), address(flow.remote.address, 1),
       tag(kPortType, big_endian(kUdpPort, 4)), tag(kSourcePort, big_endian(flow.local.port, 4)),
       tag(kDestinationPort, big_endian(flow.remote.port, 4)),
       tag(kLinkHeader, std::string(header)), tag(kEnd, {}), datagram.substr(header.size())});
}

}  // namespace fakeims::report
