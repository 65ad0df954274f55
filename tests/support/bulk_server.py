"""A stand-in for RMIS's public directory of files, on the loopback address."""

import threading
import zipfile
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from support.studies import write_rows


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        name = self.path.rpartition("/")[2]
        self.server.downloads += [name] if name else []
        if name not in self.server.cut:
            return super().do_GET()
        with self.send_head() as file:
            return self.wfile.write(file.read()[:-20])

    def log_message(self, *arguments):
        pass


@contextmanager
def serve_folder(folder):
    """`downloads` lists the files asked for. Those in `cut` end too soon."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder.parent)) as server:
        server.folder = folder
        server.url = f"http://127.0.0.1:{server.server_port}/{folder.name}"
        server.downloads = []
        server.cut = set()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def publish_file(folder, name, rows):
    plain = (folder / name).with_suffix(".csv")
    write_rows(plain, rows)
    if name.endswith(".zip"):
        with zipfile.ZipFile(folder / name, "w") as archive:
            archive.write(plain, plain.name)
