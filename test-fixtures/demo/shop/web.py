def request(url, method="GET", timeout=10):
    return method, url, timeout


def api_request(path, **options):
    return request("/api" + path, **options)
