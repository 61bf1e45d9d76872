"""For `panel serve app.py`."""

from hypviz.dashboard.app import create_app

create_app().servable(title="hypviz")
