from playwright.sync_api import expect

FIND_POINTS = """() => {
  const plot = document.getElementById("scatter");
  const { xaxis, yaxis } = plot._fullLayout;
  const { x, y, customdata } = plot.data[1];
  return customdata.map((roster, i) => (
    { roster, x: xaxis._offset + xaxis.l2p(x[i]), y: yaxis._offset + yaxis.l2p(y[i]) }));
}"""


def plotted(page):
    """The rosters within the limits, each with its place on the chart."""
    return page.evaluate(FIND_POINTS)


def click_point(page, wanted):
    """Click a wanted roster's point with the mouse, and return the roster that the page shows."""
    expect(page.locator("#detail .grid")).to_be_visible()
    points = plotted(page)
    target = next(point for point in points if wanted(point["roster"]))
    page.locator("#scatter").scroll_into_view_if_needed()
    box = page.locator("#scatter").bounding_box()
    with page.expect_response("**/planning/rosters/**") as reply:
        page.mouse.move(box["x"] + target["x"], box["y"] + target["y"])
        page.locator("#scatter .hovertext").wait_for()
        page.mouse.click(box["x"] + target["x"], box["y"] + target["y"])
    # Rosters that differ only on the other objectives share a point.
    [shown] = [p for p in points if f"/rosters/{p['roster']['id']}/" in reply.value.url]
    assert (shown["x"], shown["y"]) == (target["x"], target["y"])
    expect(page.locator("#roster-name")).to_contain_text(shown["roster"]["name"])
    return shown["roster"]
