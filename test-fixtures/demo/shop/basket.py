class Basket:
    def __init__(self, customer):
        self.customer = customer
        self.prices = []

    def add(self, price, quantity=1):
        """Put something in the basket.

        Parameters
        ----------
        price : float
            The price of one.
        amount : int
            How many.
        """
        self.prices += [price] * quantity

    def total(self):
        return sum(self.prcies)
