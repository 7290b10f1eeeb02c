"""Machinery with no engineering in it. Private, except for what `ha61` re-exports."""
