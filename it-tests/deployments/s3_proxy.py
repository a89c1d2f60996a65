"""Stands between a client and a server on this machine, and shows a test each request."""

import http.client
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass
class Request:
    method: str
    path: str
    is_copy: bool


class Proxy(ThreadingHTTPServer):
    daemon_threads = True
    request_queue_size = 128

    def __init__(self, target_port):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.target_port = target_port
        self.one_change = threading.Lock()
        self.reset()

    def reset(self, before_change=lambda request: None):
        """`before_change` runs while no other change does."""
        with self.one_change:
            self.requests = []
            self.before_change = before_change

    def handle_error(self, request, client_address):
        """A client that is killed hangs up."""


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def forward(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(self.command, self.path, "x-amz-copy-source" in self.headers)
        self.server.requests.append(request)
        if self.command in ("GET", "HEAD"):
            self.relay(body)
            return
        with self.server.one_change:
            self.server.before_change(request)
            self.relay(body)

    do_GET = do_HEAD = do_PUT = do_POST = do_DELETE = forward

    def relay(self, body):
        target = http.client.HTTPConnection("127.0.0.1", self.server.target_port)
        target.request(self.command, self.path, body, dict(self.headers))
        response = target.getresponse()
        content = response.read()
        target.close()
        self.send_response_only(response.status)
        for name, value in response.getheaders():
            if name.lower() != "transfer-encoding":
                self.send_header(name, value)
        if response.getheader("Content-Length") is None:
            self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def proxy_to(port):
    with Proxy(port) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
