#include <fcntl.h>
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

#include "platform/udp-socket.h"

namespace cymba {

UdpSocket::UdpSocket(int port, bool isOnNetwork) : handle(socket(AF_INET, SOCK_DGRAM, 0)) {
  // A program that the host starts must not inherit the port.
  if (handle < 0 || fcntl(int(handle), F_SETFD, FD_CLOEXEC) != 0) return;
  sockaddr_in address = {};
  address.sin_family = AF_INET;
  address.sin_port = htons(uint16_t(port));
  address.sin_addr.s_addr = htonl(isOnNetwork ? INADDR_ANY : INADDR_LOOPBACK);
  if (bind(int(handle), reinterpret_cast<sockaddr*>(&address), sizeof address) == 0) outcome = Outcome::Bound;
  else if (errno == EADDRINUSE) outcome = Outcome::InUse;
}

UdpSocket::~UdpSocket() {
  if (handle >= 0) close(int(handle));
}

std::optional<UdpSocket::Datagram> UdpSocket::receive(uint8_t* buffer, int capacity) {
  sockaddr_in sender = {};
  socklen_t size = sizeof sender;
  sockaddr* const from = reinterpret_cast<sockaddr*>(&sender);
  const ssize_t bytes = recvfrom(int(handle), buffer, capacity, MSG_DONTWAIT, from, &size);
  if (bytes < 0) return {};
  return Datagram{int(bytes), ntohl(sender.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET};
}

void UdpSocket::waitForAny(const std::vector<UdpSocket*>& sockets, int milliseconds) {
  std::vector<pollfd> watched;
  for (const UdpSocket* each : sockets) watched.push_back({int(each->handle), POLLIN, 0});
  poll(watched.data(), nfds_t(watched.size()), milliseconds);
}

}  // namespace cymba
