// Loaded before each build, so that both print the same times and durations.
Date.now = () => Date.UTC(2026, 2, 1, 13);
