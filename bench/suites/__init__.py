"""The suites. Each measures, checks the answers, and returns its part of the page."""
