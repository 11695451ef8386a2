"""Priority queues whose operations are generators of events."""
