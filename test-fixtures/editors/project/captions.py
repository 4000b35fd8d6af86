def caption(text="😀", height=12):
    """Set a line of text.

    :param text: What it says.
    """
    return text, height


def frame(picture, margin):
    return picture, margin
