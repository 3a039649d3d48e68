"""What can go wrong."""


class VecgarchError(Exception):
    """Any error of this package."""


class InputError(VecgarchError, ValueError):
    """Data or an argument that cannot be used. The message says how to mend it."""


class EngineError(VecgarchError, RuntimeError):
    """The engine cannot start, has died, or could not do the work."""


class VecgarchWarning(UserWarning):
    """What you should know of the data or of a result. Its ``code`` tells its kind."""

    code = ""
