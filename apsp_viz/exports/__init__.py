"""What can be taken away: the player as a file, pictures, trace tables and worksheets."""
