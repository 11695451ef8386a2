"""The graph model, its readers, writers, generators and layout."""
