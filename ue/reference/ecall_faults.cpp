#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "reference/edits.hpp"

namespace fakeims::ue {
namespace {

using namespace edits;
using enum Stage;

void change_msd(Out out, std::string (*change)(const ecall::Msd&)) {
  auto parts = *body::parts_of(out.message);
  for (auto& part : parts) {
    if (iequals(part.type, ecall::kMsdType))
      part.content = change(*ecall::Msd::decode(part.content));
  }
  body::set_parts(out.message, parts);
}

std::string padded_to_141_bytes(const ecall::Msd& original) {
  auto msd = original;
  msd.oid = {8, 1};
  while (msd.encode().size() <= ecall::kMaxMsdSize) msd.data += 'x';
  return msd.encode();
}

std::vector<Fault> ecall_faults() {
  return {
      {"ecall-no-msd", "Its eCall has no MSD", kEmergencyInvites,
       [](Out out, Links) {
         drop_part(out, ecall::kMsdType);
         out.message.remove("Call-Info");
       }},
      {"ecall-msd-141-bytes", "Its MSD has 141 bytes", kEmergencyInvites,
       [](Out out, Links) { change_msd(out, padded_to_141_bytes); }},
      {"ecall-msd-as-hex", "Sends its MSD as hex text", kEmergencyInvites,
       [](Out out, Links) {
         change_msd(out, [](const ecall::Msd& msd) { return to_hex(msd.encode()); });
       }},
      {"ecall-msd-required", "Its MSD is not marked as optional", kEmergencyInvites,
       [](Out out, Links) {
         replace_in_body(out, "by-reference;handling=optional", "by-reference");
       }},
      {"ecall-automatic-urn", "Calls the automatic service for a manual eCall", kEmergencyInvites,
       [](Out out, Links) {
         out.message.set_uri(replaced(out.message.uri().text, "manual", "automatic"));
         replace(out, "To", "manual", "automatic");
       }},
      {"ecall-manual-urn", "Calls the manual service for an automatic eCall", kEmergencyInvites,
       [](Out out, Links) {
         out.message.set_uri(replaced(out.message.uri().text, "automatic", "manual"));
         replace(out, "To", "automatic", "manual");
       }},
      {"msd-update-no-package",
       "The INFO with its new MSD lacks Info-Package",
       {msd_update},
       [](Out out, Links) { out.message.remove("Info-Package"); }},
      {"ignores-info", "Does not answer the PSAP's INFO", {info_answer}, suppress},
      {"ecall-no-control-accept", "Its eCall accepts no control block", kEmergencyInvites,
       [](Out out, Links) { replace(out, "Accept", ecall::kControlType, "text/plain"); }},
      {"ecall-no-recv-info", "Its eCall lacks Recv-Info", kEmergencyInvites,
       [](Out out, Links) { out.message.remove("Recv-Info"); }},
      {"ignores-msd-request", "Sends no new MSD when the PSAP asks for one"},
      {"msd-update-unasked", "Sends a new MSD 100 ms after its ACK, and none when the PSAP asks"},
      {"unable-to-update-msd", "Says that it is unable to, when the PSAP asks for a new MSD"},
      {"msd-for-any-request", "Sends an MSD whatever data the PSAP asks for"},
      {"msd-update-to-service",
       "Sends its INFO to the eCall's service, and not to the PSAP's Contact",
       {msd_update},
       [](Out out, Links) { out.message.set_uri(out.message.to().uri.text); }},
      {"msd-update-to-psap",
       "Its INFO has the PSAP's Contact in To",
       {msd_update},
       [](Out out, Links) { set_identity(out, "To", out.message.uri().text); }},
      {"unable-without-ref",
       "Does not name the request that it is unable to meet",
       {msd_update},
       [](Out out, Links) { replace_in_body(out, " ref=", " for="); }},
      {"stops-after-msd-ack", "Makes no second attempt after a refusal that acknowledges the MSD"},
      {"ecall-only-registers-at-once",
       "Attaches and registers at power-on, with a USIM for eCall only"},
      {"ecall-only-skips-registration", "Goes from eCall inactivity straight to the emergency PDN"},
      {"drops-unacknowledged-ecall", "Ends an eCall whose 200 does not acknowledge the MSD"},
  };
}

}  // namespace

void add_ecall_faults(std::vector<Fault>& all) {
  for (auto& fault : ecall_faults()) all.push_back(std::move(fault));
}

}  // namespace fakeims::ue
