"""What the two sources of `fetch` share: the connection, the record of files, and the guard against lost rows."""
