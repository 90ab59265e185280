import pytest
from PySide6.QtCore import QEvent
from PySide6.QtGui import QGuiApplication

from relgui.gui.canvas.actions import CanvasActions
from relgui.gui.canvas.page import CanvasPage
from relgui.gui.document import Document
from relgui.gui.workspace import Workspace
from tests.gui.canvas.hand import Hand
from tests.gui.canvas.samples import triangle


@pytest.fixture
def open_canvas(qapp, qtbot, user):
    """Shows a diagram on a canvas of its own, at 100%, and gives the hand that works it."""
    pages = []

    def show(diagram=None):
        workspace, document = Workspace(), Document(diagram)
        workspace.add(document)
        page = CanvasPage(workspace, document)
        pages.append(page)
        hand = Hand(page)
        hand.actions = CanvasActions(workspace)
        hand.actions.set_page(page)
        hand.messages = []
        workspace.message.connect(hand.messages.append)
        page.addActions(list(hand.actions.named.values()))
        page.resize(900, 640)
        with qtbot.waitActive(page):
            page.show()
            page.activateWindow()
        page.setFocus()
        page.view.zoom_to(1.0)
        return hand

    yield show
    QGuiApplication.clipboard().clear()
    for page in pages:
        page.close()
        page.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def hand(open_canvas):
    return open_canvas(triangle())
