// A command that makes the plugin take memory while the host counts.

#include "../../plugin-shell/host/script.h"
#include "../../plugin-shell/host/watch.h"

namespace {

std::string activateWatched(Session&, Hosted& plugin, const Words&) {
  return watched([&] { plugin.activate(); }), "";
}

const Commands commands = {{"activate-watched", activateWatched}};

}  // namespace
