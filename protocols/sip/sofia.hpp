#pragma once

// Private to protocols/: the bridge from sofia-sip's structures to ours.

#include <sofia-sip/sip.h>
#include <sofia-sip/sip_header.h>
#include <sofia-sip/su_alloc.h>
#include <sofia-sip/url.h>

#include <string>

#include "sip/header_values.hpp"

namespace fakeims::sip::sofia {

/// Owns what sofia-sip allocates.
class Home {
 public:
  Home() { su_home_init(&home_); }
  Home(const Home&) = delete;
  Home& operator=(const Home&) = delete;
  ~Home() { su_home_deinit(&home_); }

  su_home_t* get() { return &home_; }

 private:
  su_home_t home_{};
};

inline std::string text(const char* value) { return value != nullptr ? value : ""; }

Result<Uri> to_uri(Home& home, const url_t& url);
Result<NameAddr> to_name_addr(Home& home, const char* display, const url_t& url,
                              const msg_param_t* params);
Result<Via> to_via(const sip_via_t& via);

}  // namespace fakeims::sip::sofia
