"""From what the user wrote to the amounts that the models take."""
