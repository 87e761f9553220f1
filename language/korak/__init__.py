"""Korak: check and run Bosscript programs. Only what `__all__` names is public."""

__version__ = "0.1.0"
__all__ = ["Problem", "RunResult", "__version__", "check", "run"]

# Every command pays for this file, so it imports nothing, not even `typing`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from korak.api import Problem, RunResult, check, run
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'korak' has no attribute {name!r}")
        from korak import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
