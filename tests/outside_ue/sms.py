"""SMS over IP in both directions (TS 24.341 5.3)."""

import asyncio
import random

import pdu
import sip
from stack import SMS
from transport import complain

CENTRE = "+15550100777"


class Sms:
    def __init__(self, variants):
        self.variants = variants
        self.reference = 254  # So that the parts of one text wrap round.
        self.reports = {}  # The RP reference and the awaited report, by the Call-ID of a submit.

    async def message(self, registration, label, target, data, headers):
        return await registration.request(label, "MESSAGE", target, [
            ("Content-Type", SMS), *headers], sip.decode(data))

    async def to_centre(self, registration, label, data):
        """Returns the transaction, and the future type of the centre's report."""
        transaction = await self.message(registration, label, f"tel:{CENTRE}", data,
                                         [("Request-Disposition", "no-fork")])
        report = asyncio.get_running_loop().create_future()
        self.reports[transaction.request.get("Call-ID")] = self.reference, report
        self.reference = (self.reference + 1) % 256
        return transaction, report

    async def report_memory(self, registration):
        await self.to_centre(registration, "memory-available", bytes([pdu.RP_SMMA, self.reference]))

    async def send(self, registration, number, text):
        coding, parts = pdu.segments(text)
        joint = random.randrange(256)
        for index, part in enumerate(parts, 1):
            header = bytes([5, 0, 3, joint, len(parts), index]) if len(parts) > 1 else b""
            data = pdu.submit(self.reference, CENTRE, number, coding, header, part,
                              "status-report" in self.variants)
            transaction, report = await self.to_centre(registration, f"submit-{index}", data)
            if "parts-at-once" in self.variants:
                continue
            if (await transaction.final()).status >= 300 or await report != pdu.RP_ACK_DOWN:
                return

    async def on_request(self, registration, transaction):
        request = transaction.request
        data = sip.encode(request.body)
        delivery = request.get("Content-Type") == SMS and data[0] == pdu.RP_DATA_DOWN
        if not (delivery and "report-first" in self.variants):
            await transaction.respond("message-ok")
        if delivery:
            if text := pdu.delivered_text(data):
                print("sms:", text, flush=True)
            await self.message(
                registration, "report", sip.uri_of(request.list("P-Asserted-Identity")[0]),
                pdu.delivery_report(data[1]), [("In-Reply-To", request.get("Call-ID"))])
            if "report-first" in self.variants:
                await transaction.respond("message-ok")
        elif request.get("Content-Type") == SMS:
            reference, report = self.reports.pop(request.get("In-Reply-To"), (None, None))
            if reference == data[1]:
                report.set_result(data[0])
            else:
                complain(f"the report {data.hex()} answers no submit")
