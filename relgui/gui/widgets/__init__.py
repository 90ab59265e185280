"""Small widgets that many panels share."""
