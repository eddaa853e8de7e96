"""What an answer makes of components: the stream table, each unit's work, and the Sankey diagram."""
