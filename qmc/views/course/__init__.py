"""What leads through the views: lessons, tasks, the glossary, the search and pictures."""
