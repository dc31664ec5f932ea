from pages.ui import frame
from pages.views.rocket import PAGE

frame.show(PAGE)
