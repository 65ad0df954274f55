"""Write the outputs, and put them in place of the last."""
