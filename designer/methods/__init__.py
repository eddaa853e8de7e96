"""From a GDP to an MI(N)LP or to a search, a file for each method."""
