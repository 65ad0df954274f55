"""Length at age."""
