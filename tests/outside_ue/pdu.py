"""The relay and transfer layers of SMS (TS 24.011, TS 23.040), as far as a UE needs them."""

import re

RP_DATA_DOWN, RP_ACK_DOWN, RP_SMMA = 1, 3, 6
# The characters that the GSM 7-bit alphabet has where ASCII has them.
AS_IN_ASCII = r"[ -#%-?A-Za-z]*"


def address(number):
    """The type and the semi-octets."""
    digits = number.lstrip("+")
    padded = digits + "f" * (len(digits) % 2)
    return bytes([0x91 if number[0] == "+" else 0x81]) + bytes.fromhex(padded[::-1])[::-1]


def with_length(data):
    return bytes([len(data)]) + data


def segments(text):
    """The data coding scheme, and the text of each part."""
    narrow = re.fullmatch(AS_IN_ASCII, text)
    whole, part = (160, 153) if narrow else (70, 67)
    size = whole if len(text) <= whole else part
    return 0 if narrow else 8, [text[at:at + size] for at in range(0, len(text), size)]


def user_data(coding, header, text):
    """TP-UDL and TP-UD."""
    if coding:
        return with_length(header + text.encode("utf-16-be"))
    skipped = (8 * len(header) + 6) // 7
    bits = int.from_bytes(header, "little")
    for index, letter in enumerate(text, skipped):
        bits |= ord(letter) << 7 * index
    septets = skipped + len(text)
    return bytes([septets]) + bits.to_bytes((7 * septets + 7) // 8, "little")


def submit(reference, centre, number, coding, header, text, status_report):
    """RP-DATA with an SMS-SUBMIT that is valid for a day."""
    first = 0x11 | 0x40 * bool(header) | 0x20 * status_report
    tpdu = (bytes([first, reference, len(number.lstrip("+"))]) + address(number)
            + bytes([0, coding, 0xA7]) + user_data(coding, header, text))
    return bytes([0, reference, 0]) + with_length(address(centre)) + with_length(tpdu)


def delivery_report(reference):
    """RP-ACK with an SMS-DELIVER-REPORT that has no optional parameter."""
    return bytes([2, reference, 0x41]) + with_length(bytes(2))


def delivered_text(rp_data):
    """The text of the SMS-DELIVER in an RP-DATA, or None for a status report."""
    at = 2
    for _ in ("originator", "destination"):
        at += 1 + rp_data[at]
    tpdu = rp_data[at + 1:]
    if len(tpdu) != rp_data[at]:
        raise ValueError("the RP-User Data has another length than it says")
    if tpdu[0] & 3:
        return None
    at = 3 + (tpdu[1] + 1) // 2
    coding, length, data = tpdu[at + 1], tpdu[at + 9], tpdu[at + 10:]
    header = data[0] + 1 if tpdu[0] & 0x40 else 0
    if len(data) != (length if coding else (7 * length + 7) // 8):
        raise ValueError("TP-UD has another length than TP-UDL says")
    if coding:
        return data[header:].decode("utf-16-be")
    bits = int.from_bytes(data, "little")
    return "".join(chr(bits >> 7 * index & 0x7F) for index in range((8 * header + 6) // 7, length))
