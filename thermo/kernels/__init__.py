"""Numba kernels: floats and arrays in, a status out. They check nothing; the public modules do."""
