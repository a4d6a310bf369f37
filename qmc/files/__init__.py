"""Reading and writing people's own points, generators and inputs."""
