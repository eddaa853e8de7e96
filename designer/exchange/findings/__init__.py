"""What a study found, put once into words, tables and a chart for the app, a terminal and the exports."""
