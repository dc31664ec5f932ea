"""The inputs and views of each page. A view turns a case into a sheet of numbers, plots and tables."""
