"""Prints the table of example lawns in docs/lawns.md: `python -m tests.lawn_table`."""

from app.catalog.heads import FAMILIES
from app.service.design.sprinklers import place_heads
from app.units import PSI
from tests.lawn_scorer import score_lawn
from tests.lawns import example_lawns, in_metres, layout_rows


def main():
    print("| Lawn | Sq ft | Heads | Plain method | Uniformity | Overspray | Reached twice |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, ground, houses, plain_heads in example_lawns():
        layout = place_heads(in_metres(ground), FAMILIES["hunter-mp"], 40 * PSI, houses=in_metres(houses))
        score = score_lawn(ground, layout_rows(layout.heads), houses=houses)
        cells = [name.removesuffix(": Lawn"), f"{ground.area:,.0f}", len(layout.heads), plain_heads]
        cells += [f"{score.uniformity:.2f}", f"{score.overspray:.3f}", f"{score.twice:.1%}"]
        print("|", " | ".join(map(str, cells)), "|")


if __name__ == "__main__":
    main()
