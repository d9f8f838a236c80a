"""HTTP itself, as clients other than ours speak it."""

import json
import socket
import time
import unittest

from harness import PATIENCE, Case

HOST = b" HTTP/1.1\r\nHost: localhost\r\n"
PUT = b"PUT /api/v1/scenario" + HOST
BODY = b'id: "19.4.6"'


class Http(Case):
    def setUp(self) -> None:
        super().setUp()
        self.server = self.serve()

    def client(self) -> socket.socket:
        client = self.enterContext(socket.create_connection(self.server.http, PATIENCE))
        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return client

    def answer_on(self, client: socket.socket) -> tuple[int, bytes, bytes]:
        with client.makefile("rb") as stream:
            head, _, body = stream.read().partition(b"\r\n\r\n")
        return int(head.split()[1]), head, body

    def ask(self, request: bytes) -> tuple[int, bytes, bytes]:
        """Closes its own side first, as netcat does."""
        client = self.client()
        client.sendall(request)
        client.shutdown(socket.SHUT_WR)
        return self.answer_on(client)

    def test_head_has_the_length_and_not_the_body(self) -> None:
        status, head, body = self.ask(b"HEAD /healthz" + HOST + b"\r\n")
        self.assertEqual((status, body), (200, b""))
        self.assertIn(b"\r\nContent-Length: 3\r\n", head)

    def test_a_range_gets_the_whole(self) -> None:
        self.assertEqual(self.ask(b"GET /healthz" + HOST + b"Range: bytes=1-1\r\n\r\n")[::2], (200, b"ok\n"))

    def test_a_second_request_on_a_connection_is_not_run(self) -> None:
        second = PUT + b"Content-Length: %d\r\n\r\n" % len(BODY) + BODY
        self.assertEqual(self.ask(b"GET /healthz" + HOST + b"\r\n" + second)[::2], (200, b"ok\n"))
        self.assertNotIn("19.4.6", self.server.get("/api/v1/scenario")[1])

    def test_path_and_query_are_decoded(self) -> None:
        self.assertEqual(self.server.get("/api/v1/%6dessages?%6cimit=%31&")[0], 200)
        status, text = self.server.get("/api/v1/messages?a%2Bb+c")
        self.assertEqual(status, 400)
        self.assertIn("a+b", text)
        self.assertNotIn("+c", text)

    def test_a_chunked_body_may_come_byte_by_byte(self) -> None:
        client = self.client()
        chunks = b"".join(b"%x\r\n%s\r\n" % (len(each), each) for each in (BODY[:5], BODY[5:], b""))
        for byte in PUT + b"Transfer-Encoding: chunked\r\n\r\n" + chunks:
            client.sendall(bytes([byte]))
            time.sleep(0.001)
        status, _, body = self.answer_on(client)
        self.assertEqual((status, json.loads(body).get("id")), (200, "19.4.6"))

    def test_a_client_that_expects_100_is_told_to_go_on(self) -> None:
        client = self.client()
        client.sendall(PUT + b"Expect: 100-continue\r\nContent-Length: %d\r\n\r\n" % len(BODY))
        self.assertEqual(client.recv(100), b"HTTP/1.1 100 Continue\r\n\r\n")
        client.sendall(BODY)
        self.assertEqual(self.answer_on(client)[0], 200)

    def test_a_bad_request_is_told_why(self) -> None:
        chunked = PUT + b"Transfer-Encoding: chunked\r\n\r\n"
        for request, status, reason in [
            (b"\x16\x03\x01 hello\r\n\r\n", 400, "not HTTP"),
            (PUT + b"Content-Length: 1\r\nContent-Length: 2\r\n\r\nxx", 400, "not HTTP"),
            (PUT + b"Content-Length: 99\r\n\r\n" + BODY, 400, "whole"),
            (chunked + b"zz\r\n", 400, "not HTTP"),
            (chunked + b"1;" + b"x" * 2**21, 413, "1 MiB"),
            (PUT + b"Content-Encoding: gzip\r\nContent-Length: 1\r\n\r\nx", 415, "compressed"),
            (b"GET /" + b"x" * 2**17, 431, "60 KiB"),
            (PUT + b"A: b\r\n" * 2**15 + b"\r\n", 431, "60 KiB"),
        ]:
            with self.subTest(request[-40:]):
                got, _, body = self.ask(request)
                self.assertEqual(got, status, body)
                self.assertIn(reason, json.loads(body)["error"])
        self.assertEqual(self.server.get("/healthz"), (200, "ok\n"))


if __name__ == "__main__":
    unittest.main()
