"""Works out how long to water: a weekly schedule for each zone, and the programs to key into a controller."""
