"""The sidebar, the header and the dialogs: trees of plain HTML controls, each tree in one Panel component.

A Panel widget takes the server some 10 ms to build and to send, and a page has dozens, so a class would queue for them.
An element here is only a few parameters, and `Form` sends a whole tree as one text.
"""
