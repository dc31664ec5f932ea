"""A sheet: the numbers, sentences, plots and tables of a view, with no word on how they are drawn."""
