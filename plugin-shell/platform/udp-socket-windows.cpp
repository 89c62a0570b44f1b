#include <winsock2.h>

#include "platform/udp-socket.h"

namespace cymba {
namespace {

constexpr intptr_t NO_SOCKET = -1;

/// Winsock counts its users, so each socket starts it for itself and leaves the host's count as it was.
intptr_t openSocket() {
  WSADATA version;
  if (WSAStartup(MAKEWORD(2, 2), &version) != 0) return NO_SOCKET;
  // A program that the host starts must not inherit the port.
  const SOCKET opened = WSASocketW(AF_INET, SOCK_DGRAM, 0, nullptr, 0, WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT);
  if (opened == INVALID_SOCKET) WSACleanup();
  return intptr_t(opened);
}

}  // namespace

UdpSocket::UdpSocket(int port, bool isOnNetwork) : handle(openSocket()) {
  u_long isOn = 1;
  if (handle == NO_SOCKET || ioctlsocket(handle, FIONBIO, &isOn) != 0) return;
  // Otherwise Windows lets another program bind the same port, and take the packets.
  setsockopt(handle, SOL_SOCKET, SO_EXCLUSIVEADDRUSE, reinterpret_cast<char*>(&isOn), sizeof isOn);
  sockaddr_in address = {};
  address.sin_family = AF_INET;
  address.sin_port = htons(uint16_t(port));
  address.sin_addr.s_addr = htonl(isOnNetwork ? INADDR_ANY : INADDR_LOOPBACK);
  if (bind(handle, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0) outcome = Outcome::Bound;
  else if (WSAGetLastError() == WSAEADDRINUSE) outcome = Outcome::InUse;
}

UdpSocket::~UdpSocket() {
  if (handle == NO_SOCKET) return;
  closesocket(handle);
  WSACleanup();
}

std::optional<UdpSocket::Datagram> UdpSocket::receive(uint8_t* buffer, int capacity) {
  sockaddr_in sender = {};
  int size = sizeof sender;
  const int bytes = recvfrom(handle, reinterpret_cast<char*>(buffer), capacity, 0, reinterpret_cast<sockaddr*>(&sender), &size);
  // Winsock cuts off a long packet as other systems do, but calls that an error.
  if (bytes < 0 && WSAGetLastError() != WSAEMSGSIZE) return {};
  return Datagram{bytes < 0 ? capacity : bytes, ntohl(sender.sin_addr.s_addr) >> 24 == INADDR_LOOPBACK >> 24};
}

void UdpSocket::waitForAny(const std::vector<UdpSocket*>& sockets, int milliseconds) {
  std::vector<WSAPOLLFD> watched;
  for (const UdpSocket* each : sockets) watched.push_back({SOCKET(each->handle), POLLRDNORM, 0});
  WSAPoll(watched.data(), ULONG(watched.size()), milliseconds);
}

}  // namespace cymba
