import pytest

import motifex as mx


@pytest.mark.parametrize("edge_colors", [False, True])
def test_bars_are_distinct_and_leave_the_palette_to_coloured_diagrams(edge_colors):
    g = mx.Graph([0, 1], [1, 2], color=["gap", "chemical"])
    ax = mx.compare_censuses([mx.census(g, edge_colors=edge_colors)] * 3).plot()
    inks = {bars[0].get_facecolor()[:3] for bars in ax.containers}
    assert len(inks) == 3
    assert {red == green == blue for red, green, blue in inks} == {edge_colors}
