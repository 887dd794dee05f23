def read_header(path):
    """The number of lines above a PER log's rows, and the id of each channel name."""
    ids = {}
    with open(path) as lines:
        for count, line in enumerate(lines):
            if line[0].isdigit():
                return count, ids
            if line.startswith("Value"):
                declaration, number = line.rsplit(":", 1)
                ids[declaration.rsplit("(", 1)[1].rstrip(")")] = int(number)
