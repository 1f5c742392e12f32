"""Proofs. Each claim states itself, and a counterexample is drawn."""

from hetloc.proving.results import Claim, Failure, Proof
from hetloc.rendering.document import (
    Block,
    Document,
    Paragraph,
    Picture,
    drawing_of,
    skipped,
    wording,
)


@wording.register
def _claim(claim: Claim, details: bool) -> Document:
    verdict, *lines = str(claim).split("\n")
    blocks: list[Block] = [Paragraph(["", *lines], verdict)]
    if claim.witness is not None:
        blocks.append(drawing_of(claim.witness))
    return Document(blocks)


@wording.register
def _failure(failure: Failure, details: bool) -> Document:
    from hetloc.rendering.pictures.panels import Panel  # most proofs have no picture

    return Document([Paragraph(str(failure)), Picture([Panel("", failure.instance)])])


@wording.register
def _proof(proof: Proof, details: bool) -> Document:
    claims = (block for claim in proof.claims for block in _claim(claim, details).blocks)
    return Document([Paragraph("", proof.mechanism), *claims], skipped(proof.skipped))
