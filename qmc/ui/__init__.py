"""The dashboard's machinery. It is not part of the public interface."""
