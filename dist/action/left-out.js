// Stands in for the parts of @actions/core that the action never calls.
