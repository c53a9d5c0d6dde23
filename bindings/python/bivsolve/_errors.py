"""One exception for each status of the C API."""


class Error(Exception):
    """Why a call gave no answer. "No solution" and "infinitely many" are answers, not errors."""


class BadInputError(Error, ValueError):
    """The input has no meaning, such as text that cannot be read or a composite modulus."""


class UnsupportedError(Error, NotImplementedError):
    """The problem has a meaning, but this version does not solve it."""


class TimeLimitError(Error, TimeoutError):
    """The `timeout` passed."""


class MemoryLimitError(Error, MemoryError):
    """The work is predicted to need more than `max_memory`."""


class DegreeLimitError(Error):
    """A splitting field's degree passes `max_degree`."""


class InternalError(Error, RuntimeError):
    """A fault in the library."""
