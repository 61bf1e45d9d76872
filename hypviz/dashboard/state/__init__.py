"""One visitor's state and the work behind it. Nothing here makes a widget or needs a browser."""
