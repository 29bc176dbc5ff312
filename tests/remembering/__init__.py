"""Spares the harness work that an earlier test has done. Most tests give most rules and forms the same empty tables.

A check, a calculation and a form's layout are pure, so each runs again only if something that it read has changed.
"""
