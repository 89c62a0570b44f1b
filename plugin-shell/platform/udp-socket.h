// All that the plugin asks of the system's sockets. It only ever receives.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace cymba {

class UdpSocket {
 public:
  enum class Outcome { Bound, InUse, Refused };

  struct Datagram {
    int bytes;
    bool isFromThisComputer;
  };

  /// Binds to IPv4 loopback, or to every address. It never shares a port: each packet would reach only one listener.
  UdpSocket(int port, bool isOnNetwork);
  ~UdpSocket();
  UdpSocket(const UdpSocket&) = delete;

  /// Nothing if none is waiting. What does not fit is cut off.
  std::optional<Datagram> receive(uint8_t* buffer, int capacity);
  /// Returns as soon as one of them has something to receive. There must be at least one.
  static void waitForAny(const std::vector<UdpSocket*>& sockets, int milliseconds);

  Outcome outcome = Outcome::Refused;

 private:
  intptr_t handle;
};

}  // namespace cymba
