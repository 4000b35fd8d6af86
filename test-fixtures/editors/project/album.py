from shapes import Picture, resize


def thumbnail(picture, size):
    return resize(picture, size, size)


cover = Picture(640, 480)
small = thumbnail(cover, 64)
print("😀", small.width, cover.heigth)
