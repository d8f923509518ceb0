"""`python -m muhelpers`."""

from muhelpers.cli import program

if __name__ == "__main__":
    program()
