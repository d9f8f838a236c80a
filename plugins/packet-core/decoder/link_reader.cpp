#include "link_reader.hpp"

#include "fakeims/base/packet.hpp"
#include "nas/link.hpp"

namespace fakeims::packet_core {

support::NasMessagePtr message_in(std::string_view datagram, const Flow& flow, Side sender,
                                  std::string transaction) {
  auto [content, cell] = nas::unwrap(datagram, sender == Side::ue);
  auto message =
      std::make_shared<support::NasMessage>(std::move(content.pdu), flow, std::move(transaction));
  message->bytes = datagram;
  // In a log that field is a real channel's number.
  message->cell = nas::access_of(cell) == "unknown" ? 0 : cell;
  message->malformed = content.error;
  if (!content.error.empty()) message->name = "malformed";
  return message;
}

std::string as_version_2(std::string_view datagram) {
  using packet::number_at;
  enum : std::uint32_t { kAbis = 0x0205, kEpsNas = 0x0404, k5gsNas = 0x0504 };
  if (number_at(datagram, 0, 1) != 3) return std::string(datagram);
  const std::size_t header = 4 * number_at(datagram, 2, 2);
  const auto type = number_at(datagram, 4, 2);
  if (header < 8 || header > datagram.size()) return {};
  if (type == k5gsNas) return nas::wrap_5gs(datagram.substr(header), false, 0);
  if (type != kEpsNas && type != kAbis) return {};
  return concat({"\x02\x04", type == kEpsNas ? "\x12" : "\x02", std::string(13, '\0'),
                 datagram.substr(header)});
}

void LinkReader::report(const Flow& flow, std::string_view datagram, Side sender,
                        std::uint64_t frame) {
  const auto key = flow.remote.text() + " " + flow.local.text();
  if (sender == Side::ue)
    transactions_.store(key, concat({name_, " ", std::to_string(++serial_)}), tap_.now());
  const auto* transaction = transactions_.find(key, tap_.now());
  const auto message =
      message_in(datagram, flow, sender, transaction != nullptr ? *transaction : "");
  if (!message->malformed.empty() && sender == Side::network) return tap_.passed_over(kNoKnownNas);
  message->frame = frame;
  tap_.found(message, sender);
}

void LinkReader::report_gap(const Flow& flow) { tap_.missed(flow, "a NAS message is cut short"); }

bool LinkReader::is_copy(const Flow& flow, std::string_view datagram) {
  if (nas::frame_number(datagram) == 0) return false;
  auto key = flow.remote.text().append(datagram.substr(0, kLongestCompared));
  if (numbered_.find(key, tap_.now()) != nullptr) return true;
  numbered_.store(std::move(key), true, tap_.now());
  return false;
}

}  // namespace fakeims::packet_core
