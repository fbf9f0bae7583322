import html
import re

import pytest

from tests.helpers import calc, client, words


def tables(query):
    """The rows on show and the folded rows, as lists of their cells' text."""
    fold = re.search(r'<details id="sizes".*?<details id="flows"', client.get(f"/?{query}").text, re.S)[0]
    near, _, others = fold.partition('<details id="other-sizes">')
    return [
        [
            [html.unescape(re.sub("<[^>]+>", "", cell)) for cell in re.split("</t[hd]>", row)[:-1]]
            for row in re.findall(r'<th scope="row">.*', part)
        ]
        for part in (near, others)
    ]


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ("flow=10&size=1", ["3/4 in", "1 in Yours, best fit", "1-1/4 in"]),
        ("flow=70&size=1/2", ["1/2 in Yours", "2-1/2 in", "3 in Best fit", "4 in"]),
        ("flow=10&size=12", ["3/4 in", "1 in Best fit", "1-1/4 in", "12 in Yours"]),
        ("flow=10&diameter=0.9", ["0.9 in bore Yours", "1 in Best fit", "1-1/4 in"]),
        ("flow_from=pressure&supply_pressure=40&size=1", ["3/4 in", "1 in Yours", "1-1/4 in", "1-1/2 in"]),
        ("flow=9000&size=1", ["3/4 in", "1 in Yours", "1-1/4 in", "12 in"]),
    ],
)
def test_the_sizes_that_bear_on_the_choice_are_shown_and_the_rest_folded(query, shown):
    near, others = tables(f"{query}&length=100")
    assert [row[0] for row in near] == shown
    assert len(near + others) == len(calc(query, length=100)["sizes"]) + ("diameter" in query)


def test_a_short_list_has_no_fold():
    near, others = tables("flow=4&material=hose&size=5/8&length=50")
    assert len(near) > 2 and not others


@pytest.mark.parametrize("query", ["flow=10&size=1&length=100", "flow=1&size=12&length=1&units=metric"])
def test_a_loss_too_small_to_show_is_not_called_nothing(query):
    assert tables(query)[1][-2][2] == "< 0.001"
    assert ">0.000<" not in client.get(f"/?{query}").text


@pytest.mark.parametrize(
    ("query", "sentence"),
    [
        ("flow=0.999&size=1/2&length=100", "0.999 GPM through 100 ft"),
        ("flow=120.25&size=3&length=1234.5", "120.25 GPM through 1234.5 ft"),
        ("flow=10&size=1&length=100&temperature=120.25", "of water at 120.25 °F"),
        ("flow=10&diameter=1.0625&length=100", "1.0625 in inside"),
        ("flow=6 litre/s&size=3&length=10 m", "6 L/s through 32.81 ft"),
    ],
)
def test_the_answer_repeats_a_figure_with_the_digits_it_was_given(query, sentence):
    assert sentence in words(client.get(f"/?{query}")).partition("Sizes compared")[0]
