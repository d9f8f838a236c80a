#include "rig/test_ue.hpp"

#include <fmt/core.h>

#include "reference/credentials.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {

TestUe::TestUe(Rig& rig, const std::string& subscriber, std::uint16_t first_port,
               std::optional<Address> own)
    : identity(
          rig.config().derived<ims::Directory>().by_name(subscriber).value_or(ims::Subscriber{})),
      address(own.value_or(rig.pcscf().address)),
      port(first_port),
      rig_(rig) {
  next_port();
  const auto port_s = next_port();
  offer = {"hmac-sha-1-96", "aes-cbc", 4000000001, 4000000002, next_port(), port_s};
}

std::uint16_t TestUe::next_port() {
  const auto number = static_cast<std::uint16_t>(port + ports_.size());
  const auto on_data = [this](const Flow& flow, std::string_view bytes) {
    if (bytes == "\r\n") pongs += bytes;
    for (const auto& frame : streams_.feed(flow, bytes)) {
      received.push_back({flow, sip::parse(frame.bytes).message});
    }
  };
  ports_[number] = std::move(*rig_.runtime().transport().open({address, number}, {true, on_data}));
  return number;
}

sip::Message TestUe::request(const std::string& method, const std::string& uri) {
  auto message = sip::Message::request(method, uri);
  const auto own = Endpoint{address, port}.text();
  const int serial = ++serial_;
  return message
      .add("Via", fmt::format("SIP/2.0/{} {};branch=z9hG4bK{}.{};rport", to_string(carrier), own,
                              port, serial))
      .add("Max-Forwards", "70")
      .add("From", fmt::format("<{}>;tag=ue",
                               identity.associated.empty() ? "sip:a@b" : identity.associated[0]))
      .add("To", "<" + uri + ">")
      .add("Call-ID", fmt::format("call{}.{}", port, serial))
      .add("CSeq", fmt::format("{} {}", serial, method))
      .add("Contact", "<sip:" + own + ">");
}

sip::Message TestUe::invite(const std::string& uri, const std::string& sdp) {
  auto message = request("INVITE", uri);
  return sdp.empty() ? message : message.set_body("application/sdp", sdp);
}

sip::Message TestUe::in_dialog(const std::string& method, const sip::Message& response) {
  auto message = request(method, "sip:peer@other.com");
  for (const char* name : {"From", "To", "Call-ID"}) message.set(name, response.header(name));
  if (method == "ACK") message.set("CSeq", fmt::format("{} ACK", response.cseq().number));
  return message;
}

sip::Message TestUe::initial_register() {
  auto message = request("REGISTER", "sip:" + kDomain);
  const auto own = "<" + identity.registrable.at(0) + ">";
  message.set("From", own + ";tag=ue")
      .set("To", own)
      .set("Call-ID", fmt::format("register{}", port));
  message.set("Contact",
              fmt::format("<sip:{}{}>", Endpoint{address, port}.text(), emergency ? ";sos" : ""));
  if (identity.auth == ims::Auth::aka) message.add("Security-Client", offer.text());
  return message.add("Expires", "600");
}

sip::Message TestUe::answer(const sip::Message& challenge,
                            const std::function<void(aka::Digest&, std::string&)>& mistake) {
  const auto params = sip::parse_credentials(challenge.header("WWW-Authenticate")).params;
  ue::Credentials credentials{{"REGISTER", identity.private_identity, params.get("realm"),
                               "sip:" + kDomain, params.get("nonce"), "auth", "00000001", "c"}};
  auto password = identity.password;
  if (const auto vector = aka::Challenge::from_nonce(params.get("nonce"));
      vector && password.empty()) {
    password = aka::compute(identity.keys, vector->rand).res;
  }
  auto hashed = credentials.digest;
  if (mistake) mistake(hashed, password);
  credentials.digest.response = hashed.response == "none" ? "" : hashed.compute(password);
  credentials.digest.auts = hashed.auts;
  auto message = initial_register().add("Authorization", credentials.header());
  if (const auto agreement = sip::agree({offer}, sip::mechanisms(challenge, "Security-Server"))) {
    agreed = *agreement;
    message.add("Security-Verify", challenge.header("Security-Server"));
  }
  return message;
}

sip::Message TestUe::register_now() {
  send(initial_register());
  if (last().status() != 401) return last();
  const auto second = answer(last());
  second.has("Security-Verify") ? send_protected(second) : send(second);
  return last();
}

Strings TestUe::send(const std::string& bytes, std::uint16_t from, std::uint16_t to) {
  ports_.at(from)->send({carrier, {address, from}, {rig_.pcscf().address, to}}, bytes);
  return wait({});
}

Strings TestUe::send_protected(const sip::Message& message) {
  return send(message.serialize(), agreed.ue.port_c, agreed.network.port_s);
}

Strings TestUe::wait(Duration duration) {
  rig_.advance(duration);
  Strings names;
  while (reported_ < received.size()) names.push_back(received[reported_++].message.name());
  return names;
}

}  // namespace fakeims::test
