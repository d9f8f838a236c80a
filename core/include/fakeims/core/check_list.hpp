#pragma once

#include <map>
#include <string>
#include <vector>

#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// Gives each check one description and one clause. An id may stand for many rows and steps, and
/// the first of them does not speak for the others. This header is not installed.
class CheckList {
 public:
  /// It starts with the checks of the kernel and the plugins.
  explicit CheckList(const Plugins& plugins);

  void add(const Check& check);
  void add(const std::vector<Step>& steps);
  /// By id, with the descriptions of the folder's checks.txt.
  std::vector<CheckSpec> finish(const std::string& folder);

 private:
  struct Uses {
    CheckSpec first;
    Strings descriptions{};
    std::map<std::string, int> clauses{};
  };

  void add_use(const std::string& id, const std::string& description, const std::string& clause,
               const std::string& layer);

  std::map<std::string, CheckSpec> defined_;
  std::map<std::string, Uses> uses_;
};

}  // namespace fakeims
