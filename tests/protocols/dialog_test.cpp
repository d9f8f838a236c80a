#include <gmock/gmock.h>

#include "sip/dialog_set.hpp"

namespace fakeims::sip {
namespace {

using Role = OfferAnswer::Role;
using State = Dialog::State;

/// Alice sends the first request. Both ends keep their own set, and see every message.
class Dialogs : public testing::Test {
 protected:
  enum Who { alice, bob };

  Dialogs() { start("INVITE", true); }

  void start(const std::string& method, bool offer) {
    first = request(alice, method, 7, "");
    if (offer) describe(first);
    sets.clear();
    sets.emplace_back(share(first), End::local);
    sets.emplace_back(share(first), End::remote);
  }

  static Message& describe(Message& message) { return message.set_body("application/sdp", "v=0"); }

  static Message request(Who who, const std::string& method, int cseq,
                         const std::string& fork = "x") {
    const std::string caller = "<sip:alice@a>;tag=a";
    const std::string callee = "<sip:bob@b>" + (fork.empty() ? "" : ";tag=" + fork);
    auto message = Message::request(method, "sip:bob@b");
    return message.add("Via", "SIP/2.0/UDP a;branch=z9hG4bK1")
        .add("From", who == alice ? caller : callee)
        .add("To", who == alice ? callee : caller)
        .add("Call-ID", "c")
        .add("CSeq", std::to_string(cseq) + " " + method)
        .add("Contact", who == alice ? "<sip:alice@1>" : "<sip:" + fork + "@1>");
  }

  Message answer(int status, const std::string& fork = "x") const {
    return Message::response(first, status, fork).add("Contact", "<sip:" + fork + "@1>");
  }

  /// Its role, on which both ends agree.
  Role send(Who who, const Message& message) {
    std::vector<Role> roles;
    for (const auto owner : {alice, bob}) {
      const auto sender = who == owner ? End::local : End::remote;
      if (const auto* dialog = sets[owner].find(message, sender))
        roles.push_back(dialog->session.role_of(message, sender));
      sets[owner].see(share(message), sender);
    }
    EXPECT_TRUE(roles.empty() || roles.front() == roles.back());
    return roles.empty() ? Role::none : roles[0];
  }

  const Dialog& of(Who owner, std::size_t fork = 0) const { return sets[owner].dialogs().at(fork); }

  Message first;
  std::vector<DialogSet> sets;
};

TEST_F(Dialogs, EachForkHasItsOwnSequenceTargetAndState) {
  send(bob, answer(183, "x"));
  send(bob, answer(183, "y"));
  send(alice, request(alice, "PRACK", 8, "x"));
  send(alice, request(alice, "UPDATE", 9, "x"));
  send(bob, answer(200, "y"));
  EXPECT_EQ(of(alice, 0).local_sequence, 9U);
  EXPECT_EQ(of(alice, 1).local_sequence, 7U);
  EXPECT_EQ(of(bob, 0).remote_sequence, 9U);
  EXPECT_EQ(of(alice, 1).remote_target, "sip:y@1");
  EXPECT_EQ(of(bob, 1).local_target, "sip:y@1");
  EXPECT_EQ(of(alice, 0).state, State::early);
  EXPECT_EQ(of(alice, 1).state, State::confirmed);
}

TEST_F(Dialogs, ACallWithTwo2xxIsOverWhenBothHaveEnded) {
  for (const char* fork : {"x", "y"}) send(bob, answer(200, fork));
  for (const char* fork : {"y", "x"}) {
    EXPECT_FALSE(sets[alice].over());
    const auto bye = request(alice, "BYE", 8, fork);
    send(alice, bye);
    send(bob, Message::response(bye, 200));
  }
  EXPECT_TRUE(sets[alice].over() && sets[bob].over());
}

TEST_F(Dialogs, OnlyThe2xxMakesTheRouteSetAnew) {
  send(bob, answer(180).add("Record-Route", "<sip:p;lr>"));
  send(bob, answer(200).add("Record-Route", "<sip:q;lr>, <sip:p;lr>"));
  const auto again = request(alice, "INVITE", 8);
  send(alice, again);
  send(bob, Message::response(again, 200).add("Record-Route", "<sip:r;lr>"));
  EXPECT_THAT(of(alice).route_set, testing::ElementsAre("<sip:p;lr>", "<sip:q;lr>"));
}

TEST_F(Dialogs, EitherEndMovesItsTargetByARefreshOrItsAnswer) {
  send(bob, answer(200));
  send(bob, request(bob, "INFO", 1).set("Contact", "<sip:x@2>"));
  EXPECT_EQ(of(alice).remote_target, "sip:x@1");
  const auto update = request(bob, "UPDATE", 2).set("Contact", "<sip:x@3>");
  send(bob, update);
  EXPECT_EQ(of(alice).remote_target, "sip:x@3");
  EXPECT_EQ(of(alice).former_target, "sip:x@1");
  send(alice, Message::response(update, 200).add("Contact", "<sip:alice@2>"));
  EXPECT_EQ(of(alice).former_target, "");
  EXPECT_EQ(of(bob).remote_target, "sip:alice@2");
}

TEST_F(Dialogs, ByesThatCrossAreBothTakenUntilOneIsAnswered) {
  send(bob, answer(200));
  const auto bye = request(bob, "BYE", 1);
  send(bob, bye);
  EXPECT_TRUE(of(alice).takes("BYE", End::local));
  EXPECT_FALSE(of(bob).takes("INVITE", End::local));
  send(alice, Message::response(bye, 200));
  EXPECT_FALSE(of(alice).takes("BYE", End::local));
  EXPECT_TRUE(of(alice).takes("ACK", End::local));
}

TEST_F(Dialogs, AFailureEndsEveryEarlyDialogOnceItIsAcknowledged) {
  send(bob, answer(180, "x"));
  send(bob, answer(486, "z"));
  EXPECT_TRUE(of(alice).takes("PRACK", End::local));
  send(alice, request(alice, "ACK", 7, "z"));
  EXPECT_EQ(sets[alice].dialogs().size(), 1U);
  EXPECT_EQ(of(alice).state, State::ended);
  EXPECT_TRUE(sets[bob].over());
}

TEST_F(Dialogs, ForksAreBounded) {
  for (int fork = 0; fork < 100; ++fork) send(bob, answer(180, std::to_string(fork)));
  EXPECT_EQ(sets[alice].dialogs().size(), DialogSet::kMaxDialogs);
}

TEST_F(Dialogs, OnlyAReliableResponseAnswersAnOffer) {
  send(bob, answer(180));
  auto progress = answer(183);
  EXPECT_EQ(send(bob, describe(progress)), Role::copy);
  auto update = request(alice, "UPDATE", 9);
  EXPECT_EQ(send(alice, describe(update)), Role::second_offer);
  EXPECT_EQ(send(bob, progress.add("RSeq", "1")), Role::answer);
  EXPECT_EQ(of(alice).unacknowledged.at(0).rack, "1 7 INVITE");
  EXPECT_EQ(send(alice, request(alice, "PRACK", 8).add("RAck", "1  7 INVITE")), Role::none);
  EXPECT_TRUE(of(bob).unacknowledged.empty());
  EXPECT_EQ(send(alice, update), Role::offer);
  EXPECT_EQ(send(bob, Message::response(update, 200)), Role::missing_answer);
  EXPECT_EQ(send(bob, answer(200)), Role::none);
}

TEST_F(Dialogs, AnInviteWithoutAnOfferGetsOneAndItsAckAnswers) {
  for (const bool answers : {true, false}) {
    start("INVITE", false);
    send(bob, answer(180));
    auto accepted = answer(200);
    EXPECT_EQ(of(alice).session.role_of(accepted, End::remote), Role::missing_offer);
    EXPECT_EQ(send(bob, describe(accepted)), Role::offer);
    auto ack = request(alice, "ACK", 7);
    EXPECT_EQ(send(alice, answers ? describe(ack) : ack),
              answers ? Role::answer : Role::missing_answer);
    EXPECT_EQ(of(bob).session.agreed(End::local) != nullptr, answers);
  }
}

TEST_F(Dialogs, GlareIsNoFaultAndARefusedOfferIsWithdrawn) {
  auto accepted = answer(200);
  send(bob, describe(accepted));
  auto ours = request(alice, "INVITE", 8);
  auto theirs = request(bob, "INVITE", 1);
  EXPECT_EQ(send(alice, describe(ours)), Role::offer);
  EXPECT_EQ(send(bob, describe(theirs)), Role::offer);
  send(bob, Message::response(ours, 491));
  EXPECT_EQ(of(alice).session.open_offer(End::local), nullptr);
  EXPECT_NE(of(alice).session.open_offer(End::remote), nullptr);
  EXPECT_EQ(of(alice).invite_of(End::local, 8)->status, 491);
  EXPECT_EQ(of(alice).session.agreed(End::local)->cseq().number, 7U);
}

TEST_F(Dialogs, ANotifyMakesTheDialogOfASubscriptionAndEndsIt) {
  start("SUBSCRIBE", false);
  send(bob, request(bob, "NOTIFY", 1, "y").add("Record-Route", "<sip:p;lr>, <sip:q;lr>"));
  send(bob, answer(200, "x"));
  ASSERT_EQ(sets[alice].dialogs().size(), 2U);
  EXPECT_EQ(of(alice).remote_target, "sip:y@1");
  EXPECT_EQ(of(alice).local_sequence, 7U);
  EXPECT_EQ(of(alice).route_set.at(0), "<sip:p;lr>");
  const auto last =
      request(bob, "NOTIFY", 2, "y").add("Subscription-State", "terminated;reason=timeout");
  send(bob, last);
  send(alice, Message::response(last, 200));
  EXPECT_EQ(of(bob, 0).state, State::ended);
  EXPECT_EQ(of(bob, 1).state, State::confirmed);
}

}  // namespace
}  // namespace fakeims::sip
