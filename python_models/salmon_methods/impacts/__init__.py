"""Impact rates from fishing effort."""
