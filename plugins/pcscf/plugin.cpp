#include "decoder/decoder.hpp"
#include "element/pcscf.hpp"
#include "ims/directory.hpp"
#include "observer/header_observer.hpp"
#include "observer/observer.hpp"
#include "support/limits.hpp"
#include "support/respond.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::pcscf {
namespace {

Description describe() {
  using Type = Setting::Type;
  Description description{
      .summary = "The UE's SIP peer: ports, sec-agree, security associations and routing",
      .needs = {support::kScscf, support::kPsap},
      .stage = 0,
      .settings = {{.id = "protected-ports",
                    .type = Type::number,
                    .description =
                        "The first of five consecutive protected ports; 0 picks free ones",
                    .example = "0",
                    .most = 65531},
                   {"alg",
                    Type::choice,
                    "The integrity algorithm that it prefers",
                    "hmac-sha-1-96",
                    {"hmac-sha-1-96", "hmac-md5-96"}},
                   {"ealg",
                    Type::choice,
                    R"(The cipher that it prefers: aes-cbc, des-ede3-cbc, aes-gcm or "null")",
                    "aes-cbc",
                    {"aes-cbc", "des-ede3-cbc", "aes-gcm", "null"}},
                   {"esp", Type::flag,
                    "With false it opens no raw socket, and takes only plain packets", "true"},
                   {"require-sec-agree", Type::flag,
                    "Refuses a REGISTER that does not ask for sec-agree", "false"}},
      .top_settings = ims::Directory::settings(),
      .capabilities = {{"usim", "It has a USIM or an ISIM"},
                       {"giba", "It can register with GIBA"},
                       {"sec-agree", "It has IMS security; with false it has only GIBA"},
                       {"deregistration", "Its user can end the registration"},
                       {"card-refresh", "Its ISIM can be refreshed with new values"},
                       {"esp", "It sends ESP on its protected ports"},
                       {"tcp", "It makes its calls over TCP; with false it sends over UDP"},
                       {"gruu", "It supports GRUU"},
                       {"mtsi", "It supports multimedia telephony"},
                       {"session-timer", "It supports session timers"},
                       {"early-media", "It supports early media"},
                       {"srvcc-alerting", "It supports SRVCC while a call rings"},
                       {"srvcc-pre-alerting", "It supports SRVCC before its own call rings"},
                       {"audio", "It registers the audio feature tag"},
                       {"video", "It makes and takes video calls, with H.264"},
                       {"evs", "It has the EVS codec"},
                       {"smsip", "It supports SMS over IP"},
                       {"sms-concatenation", "It sends and takes an SMS of several parts"}},
      .messages = support::sip_messages(),
      .fields = support::sip_fields(),
      .behaviours = support::sip_behaviours(),
      .actions = {{"close-connection", "Closes the TCP connections that the UE's calls began on"}}};
  description.top_settings.push_back(
      {"listen", Type::endpoint, "Where SIP is taken, on UDP and TCP", "127.0.0.1:5060"});
  description.top_settings.push_back(support::sip_timer_setting());
  description.top_settings.push_back(support::limits_setting());
  description.behaviours.push_back({{"prefer",
                                     Type::choice,
                                     "Puts this integrity algorithm first in Security-Server",
                                     "hmac-md5-96",
                                     {"hmac-sha-1-96", "hmac-md5-96"}},
                                    Point::sends,
                                    {"401 REGISTER"}});
  describe_observer(description);
  describe_header_observer(description);
  return description;
}

std::unique_ptr<Observer> observe(const Config& config) {
  return make_header_observer(make_observer(config));
}

}  // namespace
}  // namespace fakeims::pcscf

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kPcscf,
                                                    .describe = &fakeims::pcscf::describe,
                                                    .create = &fakeims::pcscf::make_element,
                                                    .observe = &fakeims::pcscf::observe,
                                                    .decode = &fakeims::pcscf::make_decoder};
