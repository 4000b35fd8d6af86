"""A tiny shop with a few planted bugs, for trying plausi."""
