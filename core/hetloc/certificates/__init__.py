"""Certificates: what they hold, how they are stored, checked and explained."""
