// What the network begins by itself: calls, the second leg of a relayed call, and single requests.

#include <fmt/core.h>

#include <algorithm>

#include "call.hpp"
#include "ims/directory.hpp"
#include "ims/emergency.hpp"
#include "support/edits.hpp"

namespace fakeims::support {
namespace {

/// As TS 24.229 5.4.3.3 and RFC 3325 5 pass the caller on.
Placing second_leg(const Incoming& invite, const ims::Directory& directory,
                   const std::string& subscriber) {
  const auto& request = invite.request();
  Placing placing{.subscriber = subscriber,
                  .from = "<" + request.from().uri.text + ">",
                  .preconditions = request.lists("Supported", "precondition") ||
                                   request.lists("Require", "precondition")};
  const auto caller = directory.by_name(invite.message->access.subscriber);
  const bool hidden =
      std::ranges::any_of(split(request.header("Privacy"), ';'), [](const std::string& value) {
        return icontains({"id", "header", "user"}, value);
      });
  if (hidden) {
    placing.from = "\"Anonymous\" <sip:anonymous@anonymous.invalid>";
    placing.decorate = [](sip::Message& second) { second.add("Privacy", "id"); };
  } else if (caller) {
    placing.asserted_identity = "<" + caller->associated.at(0) + ">";
  }
  return placing;
}

/// TS 34.229-1 A.2.9: the INVITE has come through the caller's network.
void add_mtsi_headers(sip::Message& invite, Random& random) {
  for (const char* node : {"scscf2.3gpp.org", "pcscf2.3gpp.org", "caller.3gpp.org:6543"})
    invite.add("Via",
               fmt::format("SIP/2.0/UDP {};branch={}{}", node, sip::kBranchCookie, random.token()));
  invite
      .add("Record-Route",
           "<sip:term@scscf1.3gpp.org;lr>, <sip:orig@scscf2.3gpp.org;lr>, <sip:pcscf2.3gpp.org;lr>")
      .add("P-Asserted-Service", ims::kMmtelIcsi);
}

}  // namespace

Strings Calls::registered(const std::string& subscriber) const {
  Strings found;
  for (const auto& record : host_.records({"registrations", subscriber, "", kMaxPlaced})) {
    if (!contains(found, record["subscriber"].scalar)) found.push_back(record["subscriber"].scalar);
  }
  return found;
}

Calls::CallPtr Calls::add_calling(const Placing& placing) {
  // The normal registration comes first.
  const auto bindings = host_.records({"registrations", placing.subscriber, "", 1});
  const auto ue = bindings.empty() ? std::nullopt : Endpoint::parse(bindings[0]["address"].scalar);
  if (!ue || placing.subscriber.empty()) return nullptr;
  const Flow access{Carrier::udp, listen_address(host_.config()), *ue};
  const auto call_id = concat({host_.name(), "-", placing.kind.empty() ? "call" : placing.kind, "-",
                               host_.random().token()});
  auto call = add_call(call_id, way_to_subscriber(placing.subscriber), access,
                       placing.kind.empty() ? callee_.kind : placing.kind);
  call->call_id = call_id;
  return call;
}

sip::Message Calls::first_request(const std::string& method, const Placing& placing,
                                  const std::string& call_id) {
  const auto identity =
      host_.config().derived<ims::Directory>().by_name(placing.subscriber).value().associated.at(0);
  auto request = sip::Message::request(method, identity);
  request.add("Via", endpoint_.via(callee_.node))
      .add("Max-Forwards", "70")
      .add("From",
           fmt::format("{};tag={}-{}", placing.from, host_.name(), host_.random().token(12)))
      .add("To", "<" + identity + ">")
      .add("Call-ID", call_id)
      .add("CSeq", "1 " + method)
      .add("P-Called-Party-ID", "<" + identity + ">");
  if (!placing.asserted_identity.empty())
    request.add("P-Asserted-Identity", placing.asserted_identity);
  return request;
}

void Calls::dial(Call& call, const Placing& placing) {
  auto invite = first_request("INVITE", placing, call.call_id);
  if (placing.mtsi) add_mtsi_headers(invite, host_.random());
  invite.add("Accept-Contact", concat({"*;", ims::kMmtelFeature, placing.video ? ";video" : ""}))
      .add("Accept", "application/sdp, application/3gpp-ims+xml");
  call.dial(std::move(invite), placing);
}

bool Calls::place(const Placing& placing) {
  bool any = false;
  for (const auto& subscriber : registered(placing.subscriber)) {
    auto own = placing;
    own.subscriber = subscriber;
    const auto call = placed_ < kMaxPlaced ? add_calling(own) : nullptr;
    if (!call) break;
    ++placed_;
    any = call->placed = true;
    dial(*call, own);
  }
  return any;
}

void Calls::relay(const Incoming& invite, const Node& rule, const std::string& subscriber) {
  if (!has_room_for(invite)) return;
  const auto caller = add_answering(invite, {});
  if (!caller->begin(invite, rule, true)) return;
  caller->proceed();
  const auto placing = second_leg(invite, host_.config().derived<ims::Directory>(), subscriber);
  const auto callee = add_calling(placing);
  if (!callee) return caller->hang_up();
  Call::join(caller, callee);
  dial(*callee, placing);
}

void Calls::end_relayed(const std::string& subscriber) {
  for (const auto& call : calls_of(subscriber)) {
    if (call->is_relayed()) call->abandon();
  }
}

bool Calls::send_ordered(const Order& order, const std::string& from) {
  const auto method = upper(order.argument);
  const auto fill = [&](sip::Message& request) {
    request = edited(std::move(request), order.details);
  };
  if (order.in) {
    if (order.in->protocol != kSip) return false;
    const auto& known = sip_of(*order.in);
    const auto tag = known.to().tag();
    for (auto [each, end] = calls_.equal_range(known.call_id()); each != end; ++each) {
      const auto call = each->second;
      // A message of the first answerer, or of none, does not stand for a fork.
      if (tag.empty() || call->has_tag(tag)) return call->send_as_ordered(method, order.details);
    }
    return false;
  }
  Placing placing{
      .subscriber = order.subscriber, .from = from, .asserted_identity = from, .decorate = fill};
  if (method == "INVITE") return place(placing);
  const auto subscribers = registered(order.subscriber);
  for (const auto& subscriber : subscribers) {
    placing.subscriber = subscriber;
    auto request = first_request(method, placing, host_.random().token());
    if (contains({"SUBSCRIBE", "NOTIFY", "REFER"}, method))
      request.add("Contact", "<" + callee_.contact + ">");
    fill(request);
    endpoint_.send(std::move(request), way_to_subscriber(subscriber), {});
  }
  return !subscribers.empty();
}

}  // namespace fakeims::support
