#pragma once

// Private to the socket runtime, which alone compiles Asio.

#include <linux/errqueue.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <boost/asio/ip/udp.hpp>
#include <cstring>
#include <optional>

#include "fakeims/base/address.hpp"

namespace fakeims::sockets {

namespace ip = boost::asio::ip;

/// An IPv4 peer of an IPv6 socket comes back as IPv4.
inline Address from_asio(const ip::address& address) {
  if (address.is_v6() && !address.to_v6().is_v4_mapped()) return {true, address.to_v6().to_bytes()};
  const auto v4 =
      address.is_v4() ? address.to_v4() : ip::make_address_v4(ip::v4_mapped, address.to_v6());
  Address result;
  std::ranges::copy(v4.to_bytes(), result.bytes.begin());
  return result;
}

inline ip::address to_asio(const Address& address, bool for_v6_socket) {
  if (address.v6) return ip::address_v6(address.bytes);
  const ip::address_v4 v4({address.bytes[0], address.bytes[1], address.bytes[2], address.bytes[3]});
  if (for_v6_socket) return ip::make_address_v6(ip::v4_mapped, v4);
  return v4;
}

template <typename AsioEndpoint>
Endpoint from_asio_endpoint(const AsioEndpoint& endpoint) {
  return {from_asio(endpoint.address()), endpoint.port()};
}

inline void enable(int socket, int level, int option, int value = 1) {
  setsockopt(socket, level, option, &value, sizeof value);
}

inline void prepare_for_datagrams(int socket, bool v6) {
  enable(socket, v6 ? IPPROTO_IPV6 : IPPROTO_IP, v6 ? IPV6_RECVPKTINFO : IP_PKTINFO);
  enable(socket, SOL_SOCKET, SO_RCVBUF, 4 << 20);
}

/// The socket then keeps the ICMP errors for what it sends, and they have to be read.
inline void keep_errors(int socket, bool v6) {
  enable(socket, IPPROTO_IP, IP_RECVERR);
  if (v6) enable(socket, IPPROTO_IPV6, IPV6_RECVERR);
}

/// One datagram with its packet information, by which a socket that is bound to every address
/// learns, and answers from, the address that the UE used.
class Datagram {
 public:
  Datagram(void* data, std::size_t size) : data_{data, size} {
    header_.msg_name = peer_.data();
    header_.msg_namelen = static_cast<socklen_t>(peer_.capacity());
    header_.msg_iov = &data_;
    header_.msg_iovlen = 1;
    header_.msg_control = control_.data();
    header_.msg_controllen = control_.size();
  }
  Datagram(const Datagram&) = delete;
  Datagram& operator=(const Datagram&) = delete;

  /// Its size, and in `flow` its two addresses; nullopt if none is waiting.
  std::optional<std::size_t> receive(int socket, Flow& flow, int flags = 0) {
    const auto size = recvmsg(socket, &header_, MSG_DONTWAIT | flags);
    if (size < 0) return std::nullopt;
    flow.remote = from_asio_endpoint(peer_);
    for (auto* item = CMSG_FIRSTHDR(&header_); item != nullptr;
         item = CMSG_NXTHDR(&header_, item)) {
      if (item->cmsg_level == IPPROTO_IP && item->cmsg_type == IP_PKTINFO) {
        in_pktinfo info{};
        std::memcpy(&info, CMSG_DATA(item), sizeof info);
        flow.local.address = from_asio(ip::address_v4(ntohl(info.ipi_addr.s_addr)));
      } else if (item->cmsg_level == IPPROTO_IPV6 && item->cmsg_type == IPV6_PKTINFO) {
        ip::address_v6::bytes_type bytes{};
        std::memcpy(bytes.data(), CMSG_DATA(item), bytes.size());
        flow.local.address = from_asio(ip::address_v6(bytes));
      } else if ((item->cmsg_level == IPPROTO_IP && item->cmsg_type == IP_RECVERR) ||
                 (item->cmsg_level == IPPROTO_IPV6 && item->cmsg_type == IPV6_RECVERR)) {
        std::memcpy(&error_, CMSG_DATA(item), sizeof error_);
      }
    }
    return size;
  }

  /// The errno of the next error that the socket kept, and in `flow` where the datagram was to go.
  /// It is 0 for one that tells nothing of the peer, and nullopt if none is waiting.
  std::optional<int> receive_error(int socket, Flow& flow) {
    if (!receive(socket, flow, MSG_ERRQUEUE)) return std::nullopt;
    const bool icmp =
        error_.ee_origin == SO_EE_ORIGIN_ICMP || error_.ee_origin == SO_EE_ORIGIN_ICMP6;
    return icmp ? static_cast<int>(error_.ee_errno) : 0;
  }

  /// A datagram that cannot leave is lost, as on any network.
  void send(int socket, bool v6_socket, const Flow& flow) {
    peer_ = {to_asio(flow.remote.address, v6_socket), flow.remote.port};
    header_.msg_namelen = static_cast<socklen_t>(peer_.size());
    const auto source = to_asio(flow.local.address, v6_socket);
    if (source.is_v6()) {
      in6_pktinfo info{};
      std::memcpy(&info.ipi6_addr, source.to_v6().to_bytes().data(), sizeof info.ipi6_addr);
      set_control(IPPROTO_IPV6, IPV6_PKTINFO, info);
    } else {
      set_control(IPPROTO_IP, IP_PKTINFO,
                  in_pktinfo{.ipi_spec_dst = {htonl(source.to_v4().to_uint())}});
    }
    // With `keep_errors`, the error of an earlier datagram makes one call fail without sending.
    for (int tries = 3; tries > 0; --tries) {
      if (sendmsg(socket, &header_, MSG_DONTWAIT | MSG_NOSIGNAL) >= 0 || errno == EAGAIN) return;
    }
  }

 private:
  template <typename Info>
  void set_control(int level, int type, const Info& info) {
    auto* item = CMSG_FIRSTHDR(&header_);
    item->cmsg_level = level;
    item->cmsg_type = type;
    item->cmsg_len = CMSG_LEN(sizeof info);
    std::memcpy(CMSG_DATA(item), &info, sizeof info);
    header_.msg_controllen = CMSG_SPACE(sizeof info);
  }

  ip::udp::endpoint peer_;
  iovec data_;
  alignas(cmsghdr) std::array<char, 192> control_{};
  sock_extended_err error_{};
  msghdr header_{};
};

}  // namespace fakeims::sockets
