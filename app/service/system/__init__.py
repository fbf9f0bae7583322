"""The planner's job: a tree of segments, solved zone by zone, judged and resized."""
