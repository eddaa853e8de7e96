"""Plants that only have orders to fill, solved as a list of batches to sequence and not on the time grid."""
