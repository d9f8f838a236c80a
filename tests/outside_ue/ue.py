"""A UE for `fakeims run --ue-exec`, written from the standards and the user's manual alone.

It shares no code with fakeims and was written without reading any, so that the two do not
share a misreading. `ue.py --help` lists what it can be made to do.
"""

import asyncio
import os
import sys

import options
from phone import Phone
from transport import spawn


async def read_input(phone, actions):
    """Queues the actions, but for a hangup that has to interrupt the dialling."""
    lines = asyncio.StreamReader()
    await asyncio.get_running_loop().connect_read_pipe(
        lambda: asyncio.StreamReaderProtocol(lines), sys.stdin)
    async for data in lines:
        line = data.decode().strip()
        if phone.modem.take(line) or phone.options.ahead:
            continue
        if line == "hangup" and phone.call and phone.call.proceeding:
            spawn(phone.hang_up())
        else:
            actions.put_nowait(line)
    actions.put_nowait(None)


async def main():
    chosen = options.parse()
    host, _, port = os.environ["FAKEIMS_PCSCF"].rpartition(":")
    phone = Phone(chosen, (host.strip("[]"), int(port)))
    actions = asyncio.Queue()
    for action in chosen.ahead.split(",") if chosen.ahead else []:
        actions.put_nowait(action)
    spawn(read_input(phone, actions))
    while (action := await actions.get()) is not None:
        await phone.act(action)


if __name__ == "__main__":
    asyncio.run(main())
