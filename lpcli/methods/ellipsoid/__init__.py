"""The ellipsoid method, on a linear program or on a separation oracle."""
