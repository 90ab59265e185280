"""The Studies and Over time panels."""
