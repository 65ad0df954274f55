"""What the two sources of `fetch` share: the connection to RMIS, and the guard against lost rows."""
