"""Plans and charts as bytes: links, JSON, CSV and EPANET files."""
