"""Download a study's releases and recoveries from the RMIS API."""
