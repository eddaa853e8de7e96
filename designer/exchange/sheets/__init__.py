"""The cells of CSV files and workbooks, with no knowledge of designs."""
