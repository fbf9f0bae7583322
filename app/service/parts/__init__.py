"""Lists what to buy for a plan, as a shop would sell it. Start at `listing.parts_list`."""
