"""Small frozen values of which the equal ones are one object, so that they are hashed and compared by identity."""

import atexit
from functools import lru_cache
from typing import TYPE_CHECKING, Any, ClassVar
from weakref import WeakValueDictionary

remembered = lru_cache(maxsize=1 << 15)
_ALIVE: WeakValueDictionary[tuple[Any, ...], "Shared"] = WeakValueDictionary()
atexit.register(_ALIVE.clear)  # A SymPy float in a key cannot be hashed once Python is shutting down.


class _Sharing(type):
    if not TYPE_CHECKING:

        @remembered
        def __call__(cls, *parts, **named):
            made = type.__call__(cls, *parts, **named)
            return _ALIVE.setdefault((cls, *made.parts), made)


class Shared(metaclass=_Sharing):
    """For a `dataclass(frozen=True, eq=False)` whose fields can be hashed."""

    __slots__ = ("__weakref__",)
    __match_args__: ClassVar[tuple[str, ...]] = ()

    @property
    def parts(self) -> list[Any]:
        return [getattr(self, each) for each in self.__match_args__]

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return type(self), tuple(self.parts)
