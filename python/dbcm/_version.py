"""The release, and the check that a pickle is not from a later one."""

__version__ = "0.1.0"


def check_pickle_version(version: int, supported: int) -> None:
    """Refuse a pickle that a later release wrote."""
    if version > supported:
        raise ValueError(
            f"this pickle has format {version}, but this release of dbcm reads up to "
            f"format {supported}; upgrade dbcm"
        )
