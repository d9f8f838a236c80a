#include "reference/registration.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "aka/aka.hpp"
#include "body/reginfo.hpp"
#include "ims/card_refresh.hpp"

namespace fakeims::ue {
namespace {

using namespace std::chrono_literals;

constexpr std::uint32_t kAskedExpiry = 600000;
/// TS 24.229 5.1.1.5.3 allows two bad challenges in a row; the third try is the good one.
constexpr int kMaxRetries = 3;

std::vector<sip::Mechanism> entries_of(sip::Mechanism offer) {
  std::vector<sip::Mechanism> entries;
  for (const char* alg : {"hmac-sha-1-96", "hmac-md5-96"}) {
    for (const char* ealg : {"aes-cbc", "des-ede3-cbc", "null"}) {
      offer.alg = alg;
      offer.ealg = ealg;
      entries.push_back(offer);
    }
  }
  offer.alg = "null";
  offer.ealg = "aes-gcm";
  entries.push_back(offer);
  return entries;
}

}  // namespace

void Registration::start(const Link& unprotected, std::string identity, OnResult on_result) {
  end();
  unprotected_ = unprotected;
  on_result_ = std::move(on_result);
  const auto& domain = stack_.home_domain();
  identity = "<" + identity + ">";
  first_ = stack_.new_request("REGISTER", "sip:" + domain, unprotected, identity, identity);
  credentials_ = {
      .digest = {"REGISTER", stack_.subscriber().private_identity, domain, "sip:" + domain}};
  sequence_ = 0;
  asked_expiry_ = kAskedExpiry;
  retries_ = 0;
  giba_ = false;
  if (stack_.subscriber().auth == ims::Auth::giba || !stack_.supports("sec-agree")) use_giba();
  offer_ = {};
  renew_offer();
  send(Stage::first_register, unprotected_);
}

/// TS 24.229 5.1.1.2.6: an ISIM's identities are not used with it.
void Registration::use_giba() {
  giba_ = true;
  if (emergency_ || stack_.subscriber().imsi.empty()) return;
  const auto identity = ims::temporary_identity(stack_.subscriber(), stack_.directory().domain());
  first_.set("From", fmt::format("<{}>;tag={}", identity, first_.from().tag()));
  first_.set("To", "<" + identity + ">");
}

void Registration::refresh() {
  retries_ = 0;
  renew_offer();
  send(Stage::refresh_register, link());
}

void Registration::deregister() {
  if (!registered_) return;
  asked_expiry_ = 0;
  next_request_.cancel();
  // TS 24.229 5.1.1.6.2.
  renew_offer();
  send(Stage::other, link());
}

void Registration::follow(const sip::Message& notify) {
  const auto info = body::Reginfo::parse(notify.body());
  if (!info || !registered_ || stack_.does("ignores-shortened-expiry")) return;
  for (const auto& each : info->registrations) {
    if (each.event == "shortened" && each.expires && each.contact == contact_uri_)
      refresh_within(*each.expires);
  }
}

/// TS 24.229 5.1.1.4.1.
void Registration::refresh_within(Duration granted) {
  first_granted_ = first_granted_.value_or(granted);
  if (stack_.does("keeps-first-expiry")) granted = *first_granted_;
  Duration pause = granted <= 1200s ? granted / 2 : granted - 600s;
  if (emergency_ && stack_.does("refreshes-early")) pause = granted * 3 / 10;
  if (stack_.does(emergency_ ? "refreshes-late" : "normal-refreshes-late"))
    pause = granted * 7 / 10;
  if (granted > 1200s && stack_.does("refreshes-long-registration-late")) pause = granted - 300s;
  next_request_ = stack_.clock().after(pause, [this] {
    if (stack_.does("never-refreshes")) return;
    if (!wants_refresh || wants_refresh()) refresh();
  });
}

void Registration::end() {
  registered_ = false;
  next_request_.cancel();
  expiry_.cancel();
  retire(temporary_);
  retire(old_);
  old_ = std::exchange(current_, std::nullopt);
}

/// TS 33.203 7.4: new SPIs and a new port-c for each challenge, and the same port-s.
void Registration::renew_offer() {
  if (!uses_aka()) return;
  const auto keeps = [&](std::string_view fault) {
    return emergency_ && registered_ && stack_.does(fault);
  };
  if (!emergency_ && registered_ && stack_.does("normal-refresh-keeps-offer")) return;
  const auto spi = [&] { return static_cast<std::uint32_t>(stack_.random().next() | 0x100); };
  const auto& address = unprotected_.source.address;
  if (!keeps("refresh-keeps-spi-c")) offer_.spi_c = spi();
  if (!keeps("refresh-keeps-spi-s")) offer_.spi_s = spi();
  if (!keeps("refresh-keeps-port-c")) {
    const bool unused = offer_.port_c != 0 && (!current_ || current_->source.port != offer_.port_c);
    if (unused) stack_.retire({address, offer_.port_c});
    offer_.port_c = stack_.open(address).port;
  }
  if (offer_.port_s == 0 || keeps("refresh-changes-port-s")) {
    offer_.port_s = stack_.open(address).port;
  }
}

void Registration::send(Stage stage, const Link& link) {
  auto request = first_;
  if (!emergency_ && (stack_.does("registers-default-identity") ||
                      (registered_ && stack_.does("refreshes-default-identity")))) {
    const auto identity = "<" + stack_.subscriber().associated.at(0) + ">";
    request.set("From", identity + ";tag=" + first_.from().tag()).set("To", identity);
  }
  contact_uri_ = fmt::format("sip:{}@{}{}", stack_.subscriber().id, link.own_address(),
                             emergency_ ? ";sos" : "");
  const bool gruu = stack_.supports("gruu");
  request.set("Via", stack_.via(link))
      .set("CSeq", sip::CSeq{++sequence_, "REGISTER"}.text())
      .add("Contact", fmt::format("<{}>{}{}{}", contact_uri_, stack_.contact_features(gruu),
                                  stack_.supports("video") ? ";video" : "",
                                  stack_.supports("smsip") && !emergency_ ? ";+g.3gpp.smsip" : ""))
      .add("Expires", std::to_string(asked_expiry_))
      .add("Supported", gruu ? "path, gruu" : "path");
  Stack::add_access_headers(request, link);
  if (uses_aka()) {
    Strings entries;
    for (const auto& entry : entries_of(offer_)) entries.push_back(entry.text());
    request.set("Require", "sec-agree").set("Proxy-Require", "sec-agree");
    request.add("Security-Client", join(entries));
  }
  if (!credentials_.digest.qop.empty())
    credentials_.digest.nc = fmt::format("{:08x}", ++nonce_count_);
  if (!emergency_ && stage != Stage::report_register) stage = Stage::normal_register;
  const auto sent = stack_.send(
      {stage, std::move(request), link, giba_ ? std::nullopt : std::optional{credentials_}},
      [this, call_id = first_.call_id()](const sip::Message& response) {
        if (call_id == first_.call_id()) on_response(response);
      });
  offered_ = sip::mechanisms(sent.message, "Security-Client");
}

void Registration::on_response(const sip::Message& response) {
  if (response.status() < 200) return;
  if (response.is_success()) {
    accept(response);
  } else if (++retries_ <= kMaxRetries &&
             (response.status() == 401 ? answer_challenge(response) : retry(response))) {
    return;
  } else {
    end();
  }
  if (const auto tell = std::exchange(on_result_, nullptr)) tell(response);
}

bool Registration::answer_challenge(const sip::Message& challenge) {
  if (emergency_ && stack_.does("ignores-challenge")) return true;
  if (retries_ > 1 && stack_.does("answers-only-one-challenge")) return false;
  const auto params = sip::parse_credentials(challenge.header("WWW-Authenticate")).params;
  const bool qop = icontains(split(params.get("qop"), ','), "auth");
  auto& digest = credentials_.digest;
  digest = {digest.method,
            digest.username,
            params.get("realm"),
            digest.uri,
            params.get("nonce"),
            qop ? "auth" : "",
            {},
            qop ? stack_.random().token(8) : ""};
  credentials_ = {digest, params.get("opaque"), params.get("algorithm"),
                  stack_.subscriber().password, true};
  nonce_count_ = 0;
  if (uses_aka()) return answer_aka(challenge);
  send(Stage::answer_register, link());
  return true;
}

/// TS 24.229 5.1.1.5.1 and 5.1.1.5.3.
bool Registration::answer_aka(const sip::Message& challenge) {
  const auto& keys = stack_.subscriber().keys;
  const auto vector = aka::Challenge::from_nonce(credentials_.digest.nonce);
  if (!vector) return false;
  auto sqn = aka::open_challenge(keys, *vector);
  if (stack_.does(sqn ? "accepts-old-sqn" : "accepts-bad-mac")) sqn = usim_sqn_ + 1;
  retire(temporary_);
  if (!sqn || *sqn <= usim_sqn_) {
    stack_.write_log(sqn ? "the challenge's SQN is out of range" : "the challenge's MAC is wrong");
    credentials_.sign = sqn.has_value();
    if (sqn)
      credentials_.digest.auts = aka::to_base64(aka::make_auts(keys, vector->rand, usim_sqn_));
    if (!stack_.does("report-keeps-offer")) renew_offer();
    send(Stage::report_register, link());
    return true;
  }
  // A fault may have taken algorithms out of the offer.
  auto entries = entries_of(offer_);
  std::erase_if(entries, [&](const sip::Mechanism& entry) {
    return std::ranges::none_of(offered_,
                                [&](const auto& each) { return each.same_algorithms(entry); });
  });
  const auto agreement = sip::agree(entries, sip::mechanisms(challenge, "Security-Server"));
  if (!agreement) return false;
  usim_sqn_ = *sqn;
  const auto outputs = aka::compute(keys, vector->rand);
  credentials_.password = outputs.res;
  temporary_ = Link{{unprotected_.source.address, offer_.port_c},
                    {unprotected_.pcscf.address, agreement->network.port_s},
                    offer_.port_s,
                    agreement,
                    join(challenge.list("Security-Server")),
                    protect(*agreement, {outputs.ck, outputs.ik})};
  send(Stage::answer_register, *temporary_);
  return true;
}

AssociationsPtr Registration::protect(sip::Agreement agreement, esp::Keys keys) {
  const auto does = [&](std::string_view fault) { return emergency_ && stack_.does(fault); };
  if (stack_.does("esp-other-algorithm"))
    agreement.ue.alg = agreement.ue.alg == "hmac-md5-96" ? "hmac-sha-1-96" : "hmac-md5-96";
  if (does("esp-own-spi")) agreement.network.spi_s = agreement.ue.spi_s;
  if (does("esp-client-spi")) agreement.network.spi_s = agreement.network.spi_c;
  if (does("esp-swapped-keys")) std::swap(keys.ck, keys.ik);
  if (does("esp-wrong-ik")) keys.ik.back() ^= 1;
  if (does("esp-wrong-ck")) keys.ck.back() ^= 2;
  return stack_.protect(unprotected_.source.address, agreement, keys);
}

bool Registration::retry(const sip::Message& failure) {
  const auto again = [this] { send(Stage::other, link()); };
  const auto least = parse_number<std::uint32_t>(failure.header("Min-Expires"));
  const auto pause = stack_.retry_after(failure);
  const bool has_giba = stack_.supports("giba") ? !stack_.does(emergency_ ? "no-giba-for-emergency"
                                                                          : "no-giba-fallback")
                                                : emergency_ && stack_.does("tries-giba");
  if (failure.status() == 423 && least && !stack_.does("ignores-423")) {
    if (!stack_.does("ignores-min-expires")) asked_expiry_ = *least;
    again();
  } else if (failure.status() == 420 && failure.lists("Unsupported", "sec-agree") && has_giba &&
             !giba_) {
    use_giba();
    again();
  } else if (failure.status() >= 500 && pause && !emergency_) {
    next_request_ = stack_.clock().after(*pause, again);
  } else {
    return false;
  }
  return true;
}

void Registration::accept(const sip::Message& success) {
  const Duration granted = std::chrono::seconds(success.expires().value_or(0));
  if (asked_expiry_ == 0 || granted == Duration{}) return end();
  // Where the registration expired during this refresh, the old set is still that of its call.
  if (temporary_ && current_) {
    retire(old_);
    old_ = current_;
  }
  if (!temporary_ && current_ && stack_.does("switches-port-unchallenged"))
    current_->source.port = offer_.port_c;
  if (temporary_) current_ = std::exchange(temporary_, std::nullopt);
  registered_ = true;
  associated_.clear();
  for (const auto& each : success.addresses("P-Associated-URI"))
    associated_.push_back(each.uri.text);
  if (associated_.empty()) associated_.push_back(first_.to().uri.text);
  service_route_ = success.list("Service-Route");
  const auto paths = success.addresses("Path");
  path_ = paths.empty() ? "" : paths.back().uri.identity();
  public_gruu_ = success.contact().value_or(sip::NameAddr{}).params.get("pub-gruu");

  refresh_within(stack_.does("ignores-granted-expiry") ? std::chrono::seconds(asked_expiry_)
                                                       : granted);
  if (stack_.does("keeps-expired-registration")) return;
  expiry_ = stack_.clock().after(granted, [this] { end(); });
}

void Registration::retire(std::optional<Link>& link) {
  const bool shared = link && ((current_ && current_->source == link->source) ||
                               link->source.port == offer_.port_c);
  if (link && !shared) stack_.retire(link->source);
  link.reset();
}

std::optional<Link> Registration::link_of(const Flow& flow) const {
  for (const auto& link : {temporary_, current_, old_}) {
    if (!link || !link->agreement || link->source.address != flow.local.address) continue;
    const auto& [ue, network] = *link->agreement;
    // TS 33.203 7.1: over UDP the network sends only from its port-c to our port-s.
    if (flow.local.port == ue.port_s && flow.remote.port == network.port_c) return link;
    if (flow.reliable() && flow.local.port == ue.port_c && flow.remote.port == network.port_s)
      return link;
  }
  return std::nullopt;
}

}  // namespace fakeims::ue
