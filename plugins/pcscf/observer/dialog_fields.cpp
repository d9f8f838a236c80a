#include "dialog_fields.hpp"

#include <algorithm>

#include "body/multipart.hpp"
#include "sdp/answer.hpp"
#include "sdp/lines.hpp"
#include "support/field_table.hpp"

namespace fakeims::pcscf {
namespace {

using namespace support;
using sip::Dialog;
using sip::End;

/// A message, and its call as that stood just before.
struct InCall {
  const sip::Message& message;
  const WireFacts& facts;

  const sip::DialogSet& set() const { return facts.call->dialogs; }
  const sip::Message& first() const { return set().request(); }
  End sender() const { return end_of(facts.sender); }
  const Dialog* dialog() const { return facts.call ? set().likeliest(message, sender()) : nullptr; }

  /// The INVITE that an ACK or a CANCEL is for, and for any other message the call's first.
  Dialog::Invite invite() const {
    const auto& method = message.method();
    const bool names_one = method == "ACK" || method == "CANCEL";
    const auto sequence = (names_one ? message : first()).cseq().number;
    const auto* own = dialog() != nullptr
                          ? dialog()->invite_of(names_one ? sender() : set().initiator(), sequence)
                          : nullptr;
    auto found = own != nullptr ? *own : Dialog::Invite{facts.call->invite->sip, set().initiator()};
    if (is_refused(found)) found.status = set().failure()->status();
    return found;
  }

  bool is_refused(const Dialog::Invite& invite) const {
    return set().failure() && invite.request.get() == &first() && invite.status / 100 != 2;
  }
};
using Seen = const InCall&;

template <Strings (*kRead)(Seen)>
Strings in_call(Seen in) {
  return in.facts.call ? kRead(in) : Strings{};
}

template <Strings (*kRead)(Seen)>
Strings in_outgoing_call(Seen in) {
  return in.facts.call && in.facts.call->is_outgoing() ? kRead(in) : Strings{};
}

template <Strings (*kRead)(Seen, const Dialog&)>
Strings in_dialog(Seen in) {
  const auto* dialog = in.dialog();
  return dialog != nullptr ? kRead(in, *dialog) : Strings{};
}

void add_once(Strings& values, std::string value) {
  if (!contains(values, value)) values.push_back(std::move(value));
}

Strings kind(Seen in) {
  const auto& call = in.facts.call;
  if (!call) return {in.facts.in_callback ? "callback" : "none"};
  const auto* dialog = in.dialog();
  if (dialog != nullptr && in.message.is_request() &&
      !dialog->takes(in.message.method(), in.sender()))
    return {"none"};
  if (!call->is_outgoing()) return {"callback"};
  return {call->emergency ? "emergency" : "ordinary"};
}

Strings status(Seen in) {
  const int status = in.invite().status;
  return status != 0 ? number_value(status) : Strings{};
}

Strings has_sibling(Seen in) {
  const auto* own = in.dialog();
  return flag_value(
      own != nullptr && std::ranges::any_of(in.set().dialogs(), [&](const Dialog& each) {
        const bool both_early = each.state == Dialog::State::early && own->state == each.state;
        return &each != own && (each.state == Dialog::State::confirmed || both_early);
      }));
}

Strings sa(Seen in) { return {in.facts.call->sa}; }

Strings ue_address(Seen in) { return {in.facts.call->invite->access_flow().remote.address.host()}; }

const sip::NameAddr& party(Seen in, End end) {
  return in.set().initiator() == end ? in.first().from() : in.first().to();
}

Strings anonymous(Seen in) {
  return flag_value(iequals(party(in, End::local).display, "anonymous"));
}

Strings local_uri(Seen in) { return {party(in, End::local).uri.identity()}; }

Strings remote_uri(Seen in) { return {party(in, End::remote).uri.identity()}; }

/// The answering end has a tag for each fork, and one for its refusal.
Strings tag_of(Seen in, End end) {
  if (in.set().initiator() == end) return text_value(in.first().from().tag());
  const auto* dialog = in.dialog();
  if (in.set().failure() &&
      (dialog == nullptr || (in.message.method() == "ACK" && in.is_refused(in.invite()))))
    return text_value(in.set().failure()->to().tag());
  return dialog != nullptr ? text_value(end == End::local ? dialog->local_tag : dialog->remote_tag)
                           : Strings{};
}

Strings local_tag(Seen in) { return tag_of(in, End::local); }

Strings remote_tag(Seen in) { return tag_of(in, End::remote); }

Strings same_transport(Seen in) {
  return flag_value(in.first().via().transport == in.message.via().transport);
}

/// The UE's Contact, where a target refresh has moved it.
std::optional<sip::Uri> moved_contact(Seen in) {
  const auto* dialog = in.dialog();
  const auto first = in.first().shared_contact();
  if (dialog == nullptr || !first) return std::nullopt;
  const auto own =
      sip::refreshes_target(in.message.method()) ? in.message.shared_contact() : nullptr;
  const auto target = own ? own->uri : sip::Uri::parse(dialog->local_target);
  const bool moved = target && (target->host != first->uri.host || target->port != first->uri.port);
  return moved ? std::optional{*target} : std::nullopt;
}

Strings via_host(Seen in) {
  Strings hosts{in.first().via().host};
  if (const auto moved = moved_contact(in)) add_once(hosts, moved->host);
  return hosts;
}

Strings via_sent_by(Seen in) {
  Strings places{in.first().via().sent_by()};
  if (const auto moved = moved_contact(in))
    add_once(places, sip::Via{.host = moved->host, .port = moved->port}.sent_by());
  return places;
}

Strings request_uri(Seen in) { return {in.invite().request->uri().identity()}; }

Strings branch(Seen in) { return text_value(in.invite().request->via().branch()); }

Strings invite_route(Seen in) { return route_value(in.invite().request->addresses("Route")); }

Strings invite_cseq(Seen in) { return number_value(in.invite().request->cseq().number); }

/// RFC 3261 12.2.1.1 counts in each dialog. One count over all forks keeps each in order too.
Strings next_cseq(Seen in, const Dialog& dialog) {
  if (!dialog.has_local_sequence) return {};
  auto numbers = number_value(dialog.local_sequence + 1ULL);
  const auto highest = std::ranges::max_element(in.set().dialogs(), {}, &Dialog::local_sequence);
  add_once(numbers, std::to_string(highest->local_sequence + 1ULL));
  return numbers;
}

/// RFC 3261 12.2.1.1: a first hop without lr is a strict router. It then stands in the Request-URI,
/// and the target at the end of Route.
bool routes_strictly(Seen in, const Dialog& dialog) {
  const auto first = dialog.route_set.empty() ? Error{} : sip::NameAddr::parse(dialog.route_set[0]);
  return first && !first->uri.params.has("lr") &&
         first->uri.identity() == in.message.uri().identity();
}

Strings target(Seen in, const Dialog& dialog) {
  if (routes_strictly(in, dialog)) return {in.message.uri().identity()};
  Strings targets;
  for (const auto& text : {dialog.remote_target, dialog.former_target}) {
    if (text.empty()) continue;
    if (const auto uri = sip::Uri::parse(text)) add_once(targets, uri->identity());
  }
  return targets;
}

Strings route(Seen in, const Dialog& dialog) {
  auto hops = dialog.route_set;
  if (routes_strictly(in, dialog)) {
    hops.erase(hops.begin());
    hops.push_back("<" + dialog.remote_target + ">");
  }
  return route_value(sip::addresses_in(hops));
}

Strings is_routed(Seen /*in*/, const Dialog& dialog) {
  return flag_value(!dialog.route_set.empty());
}

Strings rack(Seen /*in*/, const Dialog& dialog) {
  Strings values;
  for (const auto& response : dialog.unacknowledged) {
    if (response.sender == End::remote) values.push_back(response.rack);
  }
  return values.empty() ? Strings{"none"} : values;
}

const Strings kRoles{"none",          "offer",          "answer",      "copy",
                     "missing-offer", "missing-answer", "second-offer"};

Strings role(Seen in) {
  const auto* dialog = in.dialog();
  if (dialog == nullptr && in.message.method() == "ACK") return {kRoles[0]};
  const auto& session = dialog != nullptr ? dialog->session : sip::OfferAnswer{};
  return {kRoles.at(static_cast<std::size_t>(session.role_of(in.message, in.sender())))};
}

/// RFC 3264 8.4, and the address 0.0.0.0 of RFC 2543.
Strings holds(Seen in) {
  const auto* dialog = in.dialog();
  if (dialog == nullptr || in.message.body().empty()) return flag_value(false);
  const auto session = body::session_of(in.message);
  if (!session) return flag_value(false);
  const auto* audio = session->audio();
  // TS 24.229 6.1.2: before the answer, audio may be inactive until its resources are there.
  if (dialog->state != Dialog::State::confirmed &&
      (!in.message.is_request() || audio == nullptr || !audio->has("curr:qos local sendrecv")))
    return flag_value(false);
  if (audio == nullptr || audio->address == "0.0.0.0") return flag_value(true);
  if (audio->direction != "recvonly") return flag_value(audio->direction != "sendrecv");
  // An end that is held says so itself.
  const auto& theirs = dialog->session.agreed(other(in.sender()));
  const auto agreed = theirs ? body::session_of(*theirs) : Error{};
  return flag_value(!agreed || agreed->audio() == nullptr ||
                    agreed->audio()->direction != "sendonly");
}

Strings agreed_direction(Seen /*in*/, const Dialog& dialog) {
  const auto& own = dialog.session.agreed(End::local);
  const auto session = own ? body::session_of(*own) : Error{};
  return session && session->audio() != nullptr ? Strings{session->audio()->direction} : Strings{};
}

Strings network_status(Seen /*in*/, const Dialog& dialog) {
  const auto& theirs = dialog.session.agreed(End::remote);
  const auto session = theirs ? body::session_of(*theirs) : Error{};
  if (!session || session->audio() == nullptr || !session->audio()->has_preconditions()) return {};
  return {sdp::offerer_ready(*session->audio()) ? "sendrecv" : "none"};
}

/// RFC 3264 8.
Strings next_origin(Seen /*in*/, const Dialog& dialog) {
  const auto& own = dialog.session.agreed(End::local);
  const auto parts = own ? body::parts_of(*own) : Error{};
  const auto* part = parts ? body::find_type(*parts, sdp::kType) : nullptr;
  const auto origin = part != nullptr ? sdp::origin_of(part->content) : std::nullopt;
  if (!origin) return {};
  auto words = split(origin->session, ' ');
  words.insert(words.begin() + 2, std::to_string(origin->version + 1));
  return {join(words, " ")};
}

Strings next_rseq(Seen in) {
  return in.facts.call->rseq ? number_value(*in.facts.call->rseq + 1ULL) : Strings{};
}

constexpr auto kText = FieldSpec::Kind::text;
constexpr auto kFlag = FieldSpec::Kind::flag;

const FieldTable<InCall> kDialogTable{{
    {{"dialog",
      "The kind of call that it is in; a callback is any that the network began",
      kText,
      {"none", "ordinary", "emergency", "callback"}},
     kind},
    {{"dialog.status", "The status of the latest response to the call's INVITE"}, in_call<status>},
    {{"dialog.forked", "Another dialog of the call's INVITE goes on", kFlag}, has_sibling},
    {{"dialog.sa",
      "The registration whose SAs carried the call's first INVITE",
      kText,
      {"none", "normal", "emergency", "unknown"}},
     in_call<sa>},
    {{"dialog.ue-address", "The UE's address in the packet of the call's first INVITE"},
     in_call<ue_address>},
    {{"dialog.anonymous", "The UE is anonymous in the call", kFlag}, in_call<anonymous>},
    {{"dialog.from", "Whom the From of the UE's requests names"}, in_call<local_uri>},
    {{"dialog.from-tag", "The UE's tag in the dialog"}, in_call<local_tag>},
    {{"dialog.to", "Whom the To of the UE's requests names"}, in_call<remote_uri>},
    {{"dialog.to-tag", "The network's tag in the dialog"}, in_call<remote_tag>},
    {{"dialog.same-transport", "The message has the transport of the UE's first INVITE", kFlag},
     in_outgoing_call<same_transport>},
    {{"dialog.via-host",
      "The Via host of the UE's first INVITE, or where it has moved its Contact"},
     in_outgoing_call<via_host>},
    {{"dialog.via-sent-by",
      "The Via host and port of the UE's first INVITE, or where it has moved its Contact"},
     in_outgoing_call<via_sent_by>},
    {{"dialog.request-uri",
      "Whom its INVITE's Request-URI named; for an ACK or CANCEL that may be a re-INVITE"},
     in_call<request_uri>},
    {{"dialog.branch", "The branch of the call's INVITE"}, in_call<branch>},
    {{"dialog.invite-route", "The Route of the call's INVITE"}, in_call<invite_route>},
    {{"dialog.invite-cseq", "The CSeq number of the call's INVITE"}, in_call<invite_cseq>},
    {{"dialog.next-cseq", "The UE's last CSeq number in its dialog, or in all forks, plus one"},
     in_dialog<next_cseq>},
    {{"dialog.target", "Whom the network's Contact names; two while a refresh is not accepted"},
     in_dialog<target>},
    {{"dialog.route", "The UE's route set"}, in_dialog<route>},
    {{"dialog.routed", "The network has recorded a route for the dialog", kFlag},
     in_dialog<is_routed>},
    {{"dialog.rack", "The RAck of each reliable response that has had no PRACK, or none"},
     in_dialog<rack>},
    {{"dialog.sdp", "The part that the message plays in offer and answer", kText, kRoles}, role},
    {{"dialog.direction", "The direction of the audio in the UE's last agreed SDP"},
     in_dialog<agreed_direction>},
    {{"dialog.network-qos", "The network's own curr:qos in its last agreed SDP, if that has one"},
     in_dialog<network_status>},
    {{"dialog.next-origin", "The o= line of the UE's last agreed SDP, with its version plus one"},
     in_dialog<next_origin>},
    {{"dialog.next-rseq", "The RSeq of the UE's last reliable response, plus one"},
     in_call<next_rseq>},
    {{"dialog.holds", "Its SDP stops the audio of a call that is answered or has its resources",
      kFlag},
     holds},
}};

}  // namespace

std::optional<Strings> dialog_field(const Message& message, const WireFacts& facts,
                                    std::string_view id) {
  return kDialogTable.field({sip_of(message), facts}, id);
}

void describe_dialog_fields(Description& description) { kDialogTable.describe(description); }

}  // namespace fakeims::pcscf
