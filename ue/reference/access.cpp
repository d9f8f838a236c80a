#include "reference/access.hpp"

namespace fakeims::ue {

Access::Access(Runtime& runtime, const Surroundings& surroundings, Stack& stack)
    : stack_(stack), pcscf_(surroundings.pcscf), broadcast_(surroundings.broadcast) {
  const auto* fault = stack.fault();
  if (!stack.supports("nas") || (fault != nullptr && fault->sip_only)) return;
  auto& modem =
      modem_.emplace(runtime, surroundings.nas,
                     stack.supports("usim") ? stack.subscriber().imsi : "", pcscf_.address.v6);
  modem.on_released = [this](bool emergency) { on_released(emergency); };
  modem.does = [&stack](std::string_view id) { return stack.does(id); };
  if (fault != nullptr && fault->tamper != nullptr) modem.tamper = fault->tamper;
}

void Access::connect(bool emergency, const std::function<void(const std::optional<Link>&)>& then) {
  if (!modem_) return then(open(emergency, pcscf_.address, pcscf_.address));
  modem_->connect(emergency, [this, emergency, then](unsigned cause) {
    if (cause != 0) {
      stack_.write_log("the PDN is refused with cause " + std::to_string(cause));
      return then(std::nullopt);
    }
    const auto& pdn = *modem_->pdn(emergency);
    then(open(emergency, pdn.address, pdn.pcscf));
  });
}

Link Access::link_at(const Address& own) const {
  const auto found = links_.find(own);
  return found == links_.end() ? Link{} : found->second;
}

/// TS 24.229 7.2A.4.3.
std::string Access::serving_cell() {
  const bool camped = modem_ && !modem_->plmn().empty();
  if (!camped && !heard_) heard_ = broadcast_();
  if (!camped && !heard_->nr) return {};
  const auto cell = camped && !stack_.does("keeps-nr-cell") ? modem_->cell() : nas::kNrCell;
  return concat({cell == nas::kNrCell ? "3GPP-NR-FDD" : "3GPP-E-UTRAN-FDD", ";utran-cell-id-3gpp=",
                 nas::global_identity_of(camped ? modem_->plmn() : heard_->plmn, cell)});
}

Link Access::open(bool emergency, const Address& own, const Address& pcscf) {
  if (!links_.contains(own)) {
    const auto source = stack_.open(own);
    // NAS gives no port for the P-CSCF.
    links_[own] = {source, {pcscf, pcscf_.port}, source.port};
  }
  if (!emergency) ims_link_ = links_[own];
  return links_[own];
}

}  // namespace fakeims::ue
