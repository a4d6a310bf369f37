"""Reading and writing people's own points, generators and inputs."""

from qmc.files.inputs import inputs_text, read_inputs
from qmc.files.points import Table, read_table
from qmc.files.report import audit_html
from qmc.files.writing import sampler_text

__all__ = ["Table", "audit_html", "inputs_text", "read_inputs", "read_table", "sampler_text"]
