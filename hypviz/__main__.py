"""For `python -m hypviz`."""

import sys

from hypviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
