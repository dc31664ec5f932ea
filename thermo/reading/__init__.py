"""The one way in for what people write: bytes to text, text to rows, and cells to numbers and units."""
