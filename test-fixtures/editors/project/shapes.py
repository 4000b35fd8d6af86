class Picture:
    def __init__(self, width, height):
        self.width = width
        self.height = height


def resize(picture, width, height, keep_ratio=True):
    """Make a copy of a picture in another size."""
    if keep_ratio:
        height = picture.height * width // picture.width
    return Picture(width, height)
