"""The small tools, one to a module. Each is a `SimpleTool`, from which its page, link, embed and API follow."""
