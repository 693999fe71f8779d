"""Each experiment measures a plan, and writes its tables into a report."""
