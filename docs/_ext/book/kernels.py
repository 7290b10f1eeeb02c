"""Starting the kernels that run the pages."""

import os
import tempfile
import uuid

from jupyter_client import AsyncKernelManager


class SocketFileKernels(AsyncKernelManager):
    """Over TCP, two kernels that start together can pick the same port and one dies."""

    def __init__(self, **options: object) -> None:
        stem = os.path.join(tempfile.gettempdir(), f"ha61-{uuid.uuid4().hex[:12]}")
        super().__init__(transport="ipc", ip=stem, **options)
