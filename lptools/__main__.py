"""`python -m lptools`."""

import sys

from lptools.cli import main

if __name__ == "__main__":
    sys.exit(main())
