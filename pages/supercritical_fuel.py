from pages.ui import frame
from pages.views.supercritical import PAGE

frame.show(PAGE)
