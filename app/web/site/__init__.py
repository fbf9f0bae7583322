"""The pages around the tools: the articles, the embed, and what machines ask for."""
