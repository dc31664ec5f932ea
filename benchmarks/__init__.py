"""Speed and accuracy beside our peers. Nothing here is a test."""
