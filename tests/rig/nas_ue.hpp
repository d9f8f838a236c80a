#pragma once

#include "nas/link.hpp"
#include "nas/values.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {

inline const std::string kImsi = "08 0910101032547698";
inline const std::string kAttach = "0741 72" + kImsi + "02e0e0 0004 0201d031";

/// A UE that sends the bytes that a test gives it.
class NasUe {
 public:
  explicit NasUe(Rig& rig) : rig_(rig) {
    const auto on_data = [this](const Flow&, std::string_view bytes) {
      last = nas::unwrap(bytes, false).content.pdu;
      if (last.has("payload")) last = nas::session_part(last, false);
      names_.push_back(last.name);
    };
    port_ = std::move(
        *rig.runtime().transport().open({Address::loopback(false), 0}, {.on_data = on_data}));
  }

  Strings eps(const std::string& hex) { return send("12", hex); }
  Strings nr(const std::string& hex) { return send("f1", hex); }
  Strings cs(const std::string& hex) { return send("02", hex); }
  Strings send(const std::string& type, const std::string& hex) {
    port_->send({Carrier::udp, port_->local(), rig_.network().address("nas").value_or(Endpoint{})},
                bytes_of("0204" + type + "00 4000 00000000000000000000" + hex));
    return wait({});
  }
  Strings wait(Duration duration) {
    rig_.advance(duration);
    return std::exchange(names_, {});
  }
  void attach() {
    eps(kAttach);
    eps("0743 0003 5200c2");
  }
  std::string addresses() const {
    Strings texts;
    for (const auto& each : nas::pdn_addresses_of(nas::session_part(last, false).get("address")))
      texts.push_back(each.text());
    return join(texts);
  }

  /// Of a NAS TRANSPORT, its 5GSM message.
  nas::Pdu last;

 private:
  Rig& rig_;
  std::unique_ptr<Port> port_;
  Strings names_;
};

}  // namespace fakeims::test
