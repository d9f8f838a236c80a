// Faults in the ordinary calls of TS 34.229-1 clause 12.

#include "reference/edits.hpp"

namespace fakeims::ue {
namespace {

using namespace edits;

constexpr const char* kMetPreconditions =
    "a=curr:qos local sendrecv\r\na=curr:qos remote none\r\n"
    "a=des:qos mandatory local sendrecv\r\na=des:qos optional remote sendrecv\r\n";

bool is_sent(Out out, const char* name) { return out.message.name() == name; }

void change_sdp(Out out, std::string_view from, std::string_view to) {
  if (!out.message.body().empty()) replace_in_body(out, from, to);
}

std::vector<Fault> offer_faults() {
  using enum Stage;
  return {
      {"offers-no-narrowband",
       "An ordinary call offers AMR-WB without AMR",
       {ordinary_invite},
       [](Out out, Links) { change_sdp(out, "AMR/", "PCMA/"); }},
      {"offers-evs-last",
       "Offers EVS after AMR",
       {ordinary_invite},
       [](Out out, Links) { change_sdp(out, "AVP 110 113 115", "AVP 113 115 110"); }},
      {"offers-preconditions-unasked",
       "Offers preconditions although it is set not to use them",
       {ordinary_invite},
       [](Out out, Links) {
         change_sdp(out, "a=sendrecv\r\n", concat({"a=sendrecv\r\n", kMetPreconditions}));
       }},
      {"optional-local-resources",
       "Makes its own resources optional",
       {ordinary_invite, invite_answer},
       [](Out out, Links) { change_sdp(out, "qos mandatory local", "qos optional local"); }},
      {"video-without-h264",
       "Its video has H.263 in place of H.264",
       {ordinary_invite, invite_answer},
       [](Out out, Links) { change_sdp(out, "H264/", "H263-2000/"); }},
      {"insists-on-evs",
       "Its UPDATE offers EVS alone, whatever the answer chose",
       {update},
       [](Out out, Links) { change_sdp(out, "AMR-WB/", "EVS/"); }},
      {"ordinary-bye-unprotected",
       "Sends its BYE to the unprotected port",
       {bye},
       [](Out out, Links links) { take(out, links.unprotected); }},
      {"no-cancel",
       "Sends no CANCEL when the user gives up",
       {other},
       [](Out out, Links) { out.suppressed = out.suppressed || is_sent(out, "CANCEL"); }},
      {"cancel-new-branch",
       "Its CANCEL has a branch of its own",
       {other},
       [](Out out, Links) {
         if (is_sent(out, "CANCEL")) set_param(out, "Via", "branch", "z9hG4bKcancel");
       }},
      {"drops-answered-call", "Ends its ordinary call as soon as it is answered"},
      {"ignores-504", "Keeps its registration after the 504 that asks for a new one"},
      {"refreshes-after-504",
       "Only refreshes its registration after the 504 that asks for a new one"},
  };
}

std::vector<Fault> answer_faults() {
  using enum Stage;
  return {
      {"rings-at-once", "Rings before the caller has its resources"},
      {"answers-without-183", "Keeps the answer to a call without preconditions for its 200"},
      {"takes-up-preconditions", "Answers with preconditions although it is set not to use them"},
      {"answers-with-preconditions",
       "Answers with preconditions although the offer has none",
       {invite_answer},
       [](Out out, Links) {
         change_sdp(out, "a=sendrecv\r\n", concat({"a=sendrecv\r\n", kMetPreconditions}));
       }},
      {"no-session-progress",
       "Sends no 183",
       {invite_answer},
       [](Out out, Links) { out.suppressed = is_sent(out, "183 INVITE"); }},
      {"never-accepts",
       "Sends no 200 to an INVITE",
       {invite_answer},
       [](Out out, Links) { out.suppressed = is_sent(out, "200 INVITE"); }},
      {"answers-narrowband",
       "Answers with AMR where a better codec is offered",
       {invite_answer},
       [](Out out, Links) {
         change_sdp(out, "AMR-WB/16000", "AMR/8000");
         change_sdp(out, "EVS/16000", "AMR/8000");
         change_sdp(out, "event/16000", "event/8000");
       }},
      {"keeps-wideband",
       "Answers an offer of AMR alone with AMR-WB",
       {invite_answer},
       [](Out out, Links) { change_sdp(out, "AMR/8000", "AMR-WB/16000"); }},
      {"ignores-evs-mode-switch",
       "Leaves evs-mode-switch out of its answer",
       {invite_answer},
       [](Out out, Links) { change_sdp(out, "evs-mode-switch=1", "cmr=0"); }},
  };
}

}  // namespace

void add_mtsi_faults(std::vector<Fault>& all) {
  for (const auto group : {offer_faults, answer_faults}) {
    for (auto& fault : group()) all.push_back(std::move(fault));
  }
}

}  // namespace fakeims::ue
