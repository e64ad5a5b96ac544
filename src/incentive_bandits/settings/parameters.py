"""The parameters of a user's function, and the words that may stand for their values."""

from typing import Any

from incentive_bandits.model.environments import Environment
from incentive_bandits.model.plug.custom import STEP, UserCode, UserPolicy
from incentive_bandits.settings.problems import mapping, within
from incentive_bandits.support.errors import InputError
from incentive_bandits.support.messages import unknown

_ONLY_IN = {"breakpoints": "abrupt", "budget": "sinusoid"}
WORDS = (*_ONLY_IN, "horizon", STEP)


def completed(
    given: object, code: UserCode, horizon: int, environment: Environment
) -> dict[str, Any]:
    """Every parameter, with the function's own defaults, and with each word worked out."""
    own = mapping(given, "{rate: 0.1}")
    parameters = code.defaults | own
    for name, value in parameters.items():
        with within(name):
            if name not in code.defaults:
                raise InputError(unknown("parameter", name, code.defaults))
            if value is None:
                raise InputError(f"{code.name} has no default for it; give one.")
            if isinstance(value, str) and value.isidentifier():
                if name not in own:  # A table must see the word, to give it each row's value.
                    raise InputError(f"{code.name} has a word as its default. Give it here.")
                parameters[name] = _meaning(value, code, horizon, environment)
    return parameters


def _meaning(word: str, code: UserCode, horizon: int, environment: Environment) -> Any:
    if word not in WORDS:
        raise InputError(f"should be a number, or else a word: {unknown('word', word, WORDS)}")
    if word == "horizon":
        return horizon
    if word == STEP:
        if isinstance(code, UserPolicy):
            raise InputError("step is for a drift or a payment rule. A policy reads bandit.step.")
        return STEP
    if not hasattr(environment, word):
        raise InputError(
            f"only the environment {_ONLY_IN[word]} has `{word}`, and this one is "
            f"{environment.kind}. Give a number."
        )
    return getattr(environment, word)
