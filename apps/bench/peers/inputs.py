def sized(name, size):
    """The name of an input at a size, as in src/cases.ts."""
    return name.replace(".", {0.1: "-tenth.", 10: "-tenfold."}.get(size, "."), 1)
