"""Draw resources/icons/relgui.svg in the formats that the systems want.

Run as a script, it renews relgui.png after a change to the drawing.
"""

import struct

from environment import ROOT
from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

DRAWING = ROOT / "resources" / "icons" / "relgui.svg"
ICO_SIZES = (16, 24, 32, 48, 64, 256)
ICNS_SIZES = {b"ic11": 32, b"ic12": 64, b"ic07": 128, b"ic08": 256, b"ic09": 512, b"ic10": 1024}


def png(size):
    image = QImage(size, size, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(DRAWING)).render(painter)
    buffer = QBuffer()
    image.save(buffer, "PNG")
    return bytes(buffer.data().data())


def ico():
    """Qt writes one size to a file, and Windows scales that badly."""
    pictures = [png(size) for size in ICO_SIZES]
    directory = struct.pack("<HHH", 0, 1, len(pictures))
    offset = len(directory) + 16 * len(pictures)
    for size, picture in zip(ICO_SIZES, pictures, strict=True):
        side = size % 256  # 0 stands for 256.
        directory += struct.pack("<BBBBHHII", side, side, 0, 0, 1, 32, len(picture), offset)
        offset += len(picture)
    return directory + b"".join(pictures)


def icns():
    return _block(b"icns", b"".join(_block(kind, png(size)) for kind, size in ICNS_SIZES.items()))


def _block(kind, content):
    return kind + struct.pack(">I", len(content) + 8) + content


if __name__ == "__main__":
    DRAWING.with_suffix(".png").write_bytes(png(256))
