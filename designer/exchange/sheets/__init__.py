"""CSV files, workbooks and pastes: their cells, and the tables that lie among them."""
