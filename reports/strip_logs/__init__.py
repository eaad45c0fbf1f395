"""Strip logs: a printed sheet for each hole, with its logs and grades against depth."""
