"""Orders to the built-in modem of fakeims, which are lines on the standard streams."""

import asyncio

from transport import spawn

REPLIES = {"attached", "pdn", "released", "cs-connected", "cs-cleared", "detached", "service",
           "cell", "rejected"}


class Modem:
    def __init__(self, on_released):
        self.on_released = on_released
        self.lock = asyncio.Lock()
        self.wanted, self.reply = (), None
        self.network = None  # What the attach told.
        self.pdns = {}
        self.in_cs_call = False

    def take(self, line):
        """Whether the line is the modem's."""
        word, *rest = line.split() or [""]
        if word not in REPLIES:
            return False
        if word == "released":
            self.pdns.pop(rest[0], None)
            spawn(self.on_released(rest[0]))
        if word.startswith("cs-"):
            self.in_cs_call = word == "cs-connected"
        if line.startswith(self.wanted) and not self.reply.done():
            self.reply.set_result(dict(item.partition("=")[::2] for item in line.split()))
        return True

    async def order(self, text, *wanted):
        """The words of the reply, each with its value."""
        async with self.lock:
            self.wanted = (*wanted, "rejected")
            self.reply = asyncio.get_running_loop().create_future()
            print("modem", text, flush=True)
            return await self.reply

    async def attach(self, emergency=False):
        if not self.network:
            order = "attach emergency" if emergency else "attach"
            self.network = await self.order(order, "attached")

    async def in_normal_service(self):
        return "attached" in await self.order("service", "service")

    async def cell(self):
        """Its access, PLMN, tracking area and identity."""
        reply = await self.order("cell", "cell")
        return [reply[key] for key in ("access", "plmn", "tac", "id")]

    async def connect(self, name):
        """The PDN's address and its P-CSCF, or None if it is refused."""
        if name not in self.pdns:
            reply = await self.order(f"pdn {name}", f"pdn {name}")
            if "rejected" in reply:
                return None
            host, _, port = reply["pcscf"].rpartition(":")
            self.pdns[name] = reply["address"], (host.strip("[]"), int(port))
        return self.pdns[name]

    async def release(self, name):
        if name in self.pdns:
            await self.order(f"release {name}", f"released {name}")

    async def cs_call(self, order, fallback):
        await self.order(order + (" fallback" if fallback else ""), "cs-connected", "cs-cleared")

    async def cs_hang_up(self):
        await self.order("cs-hangup", "cs-cleared")
