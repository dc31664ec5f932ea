from pages.ui import frame
from pages.views.interface import PAGE

frame.show(PAGE)
