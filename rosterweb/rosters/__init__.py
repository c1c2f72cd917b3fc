"""Published rosters, and the ward file that they are judged by."""
