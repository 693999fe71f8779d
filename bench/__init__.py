"""The benchmark. Run `python3 -m bench --help` at the top of the checkout."""
