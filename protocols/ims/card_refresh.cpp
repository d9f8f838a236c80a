#include "ims/card_refresh.hpp"

namespace fakeims::ims {

std::string refreshed_domain(std::string_view domain) { return concat({"refreshed.", domain}); }

Subscriber refreshed(Subscriber subscriber, std::string_view domain) {
  subscriber.has_isim = true;
  subscriber.private_identity = concat({subscriber.id, "@", refreshed_domain(domain)});
  subscriber.registrable = {"sip:" + subscriber.private_identity};
  subscriber.associated = {subscriber.registrable[0], "tel:" + subscriber.msisdn};
  return subscriber;
}

std::string temporary_identity(const Subscriber& subscriber, std::string_view domain) {
  return concat({"sip:", subscriber.id, "@", domain});
}

}  // namespace fakeims::ims
