from pages.ui import frame
from pages.views.liquid import PAGE

frame.show(PAGE)
