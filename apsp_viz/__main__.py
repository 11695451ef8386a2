import sys

from apsp_viz.cli import main

if __name__ == "__main__":
    sys.exit(main())
