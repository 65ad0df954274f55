"""The recoveries that the data lack, and what they would change."""
