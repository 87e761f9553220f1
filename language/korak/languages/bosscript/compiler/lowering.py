"""Bosscript on the shared lowering."""

from korak.languages.bosscript.compiler.declarations import BosscriptLowering

__all__ = ["LOWERING", "BosscriptLowering"]

LOWERING = BosscriptLowering
