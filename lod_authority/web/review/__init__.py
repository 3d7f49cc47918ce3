"""The cataloguer's own server, on loopback: the public pages, and the queues beside them."""
