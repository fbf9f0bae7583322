"""The pages round the tools: articles, the embed and probes."""
