"""A local port number, held on both UDP and TCP."""

import asyncio
import re
import socket

import sip

TASKS = set()


def complain(text):
    """Reports a fault of the network. The tests look for these lines in the UE's log."""
    print("complaint:", text, flush=True)


def spawn(coroutine):
    """Runs a coroutine in the background; the loop itself holds tasks only weakly."""
    task = asyncio.create_task(coroutine)
    TASKS.add(task)
    task.add_done_callback(TASKS.discard)
    return task


class Port:
    """Calls deliver(message, port, source, writer); the writer is None over UDP."""

    def __init__(self, host, deliver):
        self.host, self.deliver = host, deliver
        self.family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self.connections = {}
        self.channels = {}  # of esp.py, by the peer's address and port
        self.listener, self.udp = self.bind_pair()
        self.number = self.udp.getsockname()[1]
        # Set after bind, so that the port was a free one, yet our connections can leave from it.
        self.listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        self.listener.listen()
        asyncio.get_running_loop().add_reader(self.udp, self.read_datagram)
        spawn(asyncio.start_server(self.read_stream, sock=self.listener))

    def __str__(self):
        return sip.host_port(self.host, self.number)

    def bind_pair(self):
        for _ in range(20):
            tcp, udp = socket.socket(self.family), socket.socket(self.family, socket.SOCK_DGRAM)
            tcp.bind((self.host, 0))
            try:
                udp.bind(tcp.getsockname())
                return tcp, udp
            except OSError:
                tcp.close()
                udp.close()
        raise OSError("found no port that is free on both UDP and TCP")

    def read_datagram(self):
        data, source = self.udp.recvfrom(65535)
        if source[:2] in self.channels:
            complain(f"a plain datagram came to {self}, which has ESP")
        elif data.strip():
            self.deliver(sip.Message.parse(sip.decode(data)), self, source[:2], None)

    async def read_stream(self, reader, writer, source=None):
        if not source:
            source = writer.get_extra_info("peername")[:2]
            if source in self.channels:
                complain(f"a plain connection joins {source} and {self}, which have ESP")
        try:
            while True:
                head = (await reader.readuntil(b"\r\n\r\n")).decode().lstrip()
                if head:
                    length = re.search(r"(?im)^(?:content-length|l)\s*:\s*(\d+)", head)[1]
                    body = sip.decode(await reader.readexactly(int(length)))
                    self.deliver(sip.Message.parse(head + body), self, source, writer)
        except (asyncio.IncompleteReadError, asyncio.CancelledError, ConnectionError):
            writer.close()

    async def connect(self, destination):
        stream = socket.socket(self.family)
        stream.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEPORT, 1)
        stream.bind((self.host, self.number))
        stream.connect(destination)
        reader, writer = await asyncio.open_connection(sock=stream)
        spawn(self.read_stream(reader, writer))
        return writer

    async def send(self, data, destination, tcp, damage=None):
        if destination in self.channels and damage != "plain":
            self.channels[destination].send(data, tcp, damage)
            return
        if not tcp:
            self.udp.sendto(data, destination)
            return
        if destination not in self.connections:
            self.connections[destination] = spawn(self.connect(destination))
        (await self.connections[destination]).write(data)
