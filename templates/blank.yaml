format: 1
name: Untitled
