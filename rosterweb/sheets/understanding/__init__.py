"""From cells to records that say nothing of how the file was laid out."""
