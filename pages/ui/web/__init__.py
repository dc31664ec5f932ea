"""Sheets over HTTP: the routes, what they answer, and the JavaScript that draws it."""
