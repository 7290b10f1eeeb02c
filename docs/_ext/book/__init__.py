"""The tools that turn the pages into the package and the site."""
