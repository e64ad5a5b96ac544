"""`figure`: a user's own picture of an experiment's results."""

import inspect
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from incentive_bandits.display import style
from incentive_bandits.display.fonts import make_legible
from incentive_bandits.experiments.folder import FIGURE_FILES, check_folder, write_folder
from incentive_bandits.model.plug.places import place_of
from incentive_bandits.settings.problems import within
from incentive_bandits.settings.user_files import Loaded, find, load_object
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import shown

if TYPE_CHECKING:
    from incentive_bandits.experiments.frames import Frames

HEIGHT = 3.0  # Inches, unless the function sets another.


@dataclass(frozen=True)
class Drawing:
    """A file is loaded anew for each use, and so never while other work is only being planned."""

    use: Any
    """`draw(results, figure)`, or its `file.py:name` within `folder`."""
    folder: Path

    def __post_init__(self) -> None:
        if isinstance(self.use, str):
            find(self.use, self.folder)
        elif not callable(self.use):
            raise InputError(f"name one function, as plots.py:draw, not {shown(self.use)}.")

    def version(self) -> str:
        """Check the function, and fingerprint its code."""
        return self._loaded().fingerprint

    def files(self, results: "Frames") -> dict[str, bytes]:
        from incentive_bandits.experiments.plots import colour_cycle  # pandas is slow to import.

        with style.theme(colour_cycle(results)):
            draw, figure = self._loaded().found, style.Sheet(HEIGHT)
            try:
                draw(results, figure)
                if drawn := bool(figure.get_children()[1:]):  # The first is the background.
                    _keep_as_text(figure, results.labels.values())
                    make_legible(figure)
                    formats = style.render(figure)
            except (Exception, SystemExit) as error:
                code = getattr(draw, "__code__", None)
                start = f"{code.co_filename}, line {code.co_firstlineno}" if code else "figure"
                cause = " ".join(f"{type(error).__name__}: {error}".split())
                raise InputError(
                    f"{place_of(error) or start}: your figure raised {cause}"
                ) from None
        if not drawn:
            raise InputError("your figure is empty. Draw on the `figure` given, not with pyplot.")
        return {f"figure.{suffix}": content for suffix, content in formats.items()}

    def save(self, results: "Frames", folder: Path) -> None:
        try:
            check_folder(folder, outputs=FIGURE_FILES)
            write_folder(folder, self.files(results))
        except InputError as error:
            saved = f"The results are saved in {folder}, without a new figure."
            raise InputError(f"{str(error).rstrip('.')}. {saved}") from None

    def _loaded(self) -> Loaded:
        with within("figure"):
            from_file = isinstance(self.use, str)
            loaded = load_object(self.use, self.folder) if from_file else Loaded(self.use, "", [])
            try:
                inspect.signature(loaded.found).bind("results", "figure")
            except (TypeError, ValueError):
                raise InputError("name a function that takes (results, figure).") from None
        return loaded


def _keep_as_text(figure: Any, labels: Iterable[str]) -> None:
    """Matplotlib would set what lies between two dollar signs as a formula."""
    from matplotlib.text import Text

    if priced := [label for label in labels if "$" in label]:
        for text in figure.findobj(Text):
            if any(label in text.get_text() for label in priced):
                text.set_parse_math(False)
