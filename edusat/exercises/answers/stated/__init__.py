"""What an answer states in words, values and tables. The way in is claims.py, beside this."""
