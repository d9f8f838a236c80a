#include "message_sender.hpp"

namespace fakeims::scscf {

sip::Message MessageSender::request(const Binding& binding, const std::string& from,
                                    const std::string& asserted) {
  const auto to = concat({"<", binding.identities[0], ">"});
  auto message = sip::Message::request("MESSAGE", binding.contact_uri());
  message.add("Via", endpoint_.via(support::kScscfHost))
      .add("Max-Forwards", "70")
      .add("From", concat({"<", from, ">;tag=", host_.name(), "-", host_.random().token(12)}))
      .add("To", to)
      .add("Call-ID", host_.random().token(24))
      .add("CSeq", "1 MESSAGE")
      .add("P-Asserted-Identity", concat({"<", asserted, ">"}))
      .add("P-Called-Party-ID", to);
  return message;
}

sip::Message MessageSender::forwarded(const sip::Message& original, const Binding& sender,
                                      const Binding& binding) {
  auto message = original;
  message.set_uri(binding.contact_uri());
  // These were for the sender's own network, or are not to be believed.
  for (const char* name :
       {"Route", "Require", "Proxy-Require", "Security-Verify", "Security-Client", "Authorization",
        "Proxy-Authorization", "P-Access-Network-Info", "P-Preferred-Identity",
        "P-Asserted-Identity", "Content-Length"})
    message.remove(name);
  message.set("Via", endpoint_.via(support::kScscfHost))
      .set("P-Called-Party-ID", concat({"<", original.uri().text, ">"}));
  // RFC 3325 9.3.
  if (!icontains(split(original.header("Privacy"), ';'), "id"))
    message.add("P-Asserted-Identity", concat({"<", sender.identities[0], ">"}));
  return message;
}

void MessageSender::send(sip::Message request, const Binding& binding, OnFinal on_final) {
  endpoint_.send(std::move(request), binding.origin(),
                 [tell = std::move(on_final)](const sip::Message& response) {
                   if (tell && response.status() >= 200) tell(response);
                 });
}

}  // namespace fakeims::scscf
