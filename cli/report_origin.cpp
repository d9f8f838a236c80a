#include "report_origin.hpp"

namespace fakeims::cli {

report::Origin origin_of_run(const Arguments& arguments, const Plugins& plugins) {
  if (!arguments.ue_command.empty())
    return report::Origin::of(plugins, report::without_secrets(arguments.ue_command), false);
  if (!arguments.ue_modem.empty())
    return report::Origin::of(plugins, "the modem at " + printable(arguments.ue_modem), false);
  return report::Origin::of(plugins, arguments.ue,
                            arguments.ue != "manual" && !arguments.real_time);
}

}  // namespace fakeims::cli
