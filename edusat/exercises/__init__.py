"""Checking, practising, generating and grading exercises."""
