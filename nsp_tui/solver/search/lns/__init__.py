"""Large neighbourhood search: regions, and the workers that search them."""
