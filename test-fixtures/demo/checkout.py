from shop.basket import Basket
from shop.web import api_request


def greet(basket):
    return "Hello, %s of %s" % (basket.customer.uper(),)


def checkout():
    basket = Basket("Ada")
    basket.add()
    api_request("/orders", time_out=1)
    print(greet(basket), totl)
