#pragma once

#include <element_only.hpp>

#include "fakeims/base/node.hpp"
#include "fakeims/base/random.hpp"
#include "nas/pdu.hpp"

namespace fakeims::epc {

/// What an SGSN answers to a GMM message (TS 24.008 4.7); it has no name if there is no answer.
/// Simplified: it keeps no state and gives no PDP context, so EPS stays as it was.
nas::Pdu answer_gprs_mobility(const nas::Pdu& pdu, const Node& rule, std::string_view plmn,
                              Random& random);

}  // namespace fakeims::epc
