#include "sdp/answer.hpp"
#include "sip/session_timer.hpp"
#include "support/calls.hpp"
#include "support/edits.hpp"

namespace fakeims::support {

void describe_calls(Description& description) {
  using Type = Setting::Type;
  description.settings.push_back(
      {.id = "codecs",
       .type = Type::texts,
       .description = "The codecs that it answers with, in order of preference",
       .example = "[" + join(sdp::supported_codecs()) + "]",
       .verify = [](const Node& codecs) {
         for (const Node* codec : codecs.one_or_many()) codec->choice(sdp::supported_codecs());
       }});
  description.settings.push_back(
      {.id = "media-ports",
       .type = Type::number,
       .description = "The first of 400 ports for RTP and RTCP, an even one; 0 picks free ones",
       .example = "0",
       .most = 65536 - 2 * Calls::kMaxCallsWithMedia,
       .verify = [](const Node& first) {
         if (first.number(0, 65535) % 2 != 0) first.fail("RTP takes even ports");
       }});
  description.settings.push_back({.id = "session-expires",
                                  .type = Type::duration,
                                  .description = "The session interval that it asks for (RFC "
                                                 "4028); with 0s, only a UE that asks gets one",
                                  .example = "0s",
                                  .verify = [](const Node& interval) {
                                    if (interval.duration() != Duration{} &&
                                        (interval.duration() < sip::SessionInterval::kLeast ||
                                         interval.duration() > std::chrono::hours(12)))
                                      interval.fail("a session interval is 0s, or from 90s to 12h");
                                  }});
  description.behaviours.push_back(
      {{"preconditions", Type::flag,
        "With false, answers an offer without its preconditions, unless the INVITE requires them",
        "false"},
       Point::receives,
       {"INVITE"}});
  description.behaviours.push_back(
      {{"answer", Type::flag, "With false, the INVITE gets no response at all", "false"},
       Point::receives,
       {"INVITE"}});
  description.behaviours.push_back(
      {{"accept", Type::flag, "With false, the call is set up and rings, but gets no 200", "false"},
       Point::receives,
       {"INVITE"}});
  description.behaviours.push_back(
      {{.id = "reliable",
        .type = Type::texts,
        .description = "With 183, the SDP answer goes in a reliable 183 even without "
                       "preconditions. With 180, the 180 is sent reliably",
        .example = "[183, 180]",
        .verify =
            [](const Node& statuses) {
              for (const Node* status : statuses.one_or_many()) status->choice({"180", "183"});
            }},
       Point::receives,
       {"INVITE"}});
  description.behaviours.push_back(
      {{.id = "codecs",
        .type = Type::texts,
        .description = "Answers this call with the first of these codecs that is offered; video "
                       "needs H264/90000 in the list",
        .example = "[EVS, AMR-WB]",
        .verify =
            [](const Node& codecs) {
              auto known = sdp::supported_codecs();
              known.emplace_back("H264/90000");
              for (const Node* codec : codecs.one_or_many()) codec->choice(known);
            }},
       Point::receives,
       {"INVITE"}});
  description.behaviours.push_back(
      {{"fork",
        Type::choice,
        "A second end answers too: it only rings, or it sends a 200 after the first",
        "ringing",
        {"ringing", "answers"}},
       Point::receives,
       {"INVITE"}});
  description.actions.push_back(
      {"hangup", "Ends the UE's calls by BYE, CANCEL or 480, as the state of each demands"});
  description.actions.push_back(
      {"hold", "Puts the UE's calls on hold by a re-INVITE, once no other offer is open"});
  description.actions.push_back({"resume", "Takes the UE's calls off hold"});
  description.actions.push_back(send_action());
}

Strings codecs_of(const Host& host) {
  const auto codecs = host.config()[host.name()]["codecs"].texts();
  return codecs.empty() ? sdp::supported_codecs() : codecs;
}

}  // namespace fakeims::support
