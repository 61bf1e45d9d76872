"""What `createPicture` promises a host, on two pictures that share their records and a page."""

import pytest
from playwright.sync_api import expect

from hypviz.plot.bundle import SCRIPTS, bundle, stylesheet
from tests import plain

TWO_PICTURES = f"""([{{scene, frame, insight, maps}}, css]) => {{
  const {{createPicture}} = {bundle(SCRIPTS / "picture.js")};
  document.body.replaceChildren();
  window.hosts = [0, 1].map(() => {{
    const [heard, sent] = [[], []];
    const picture = createPicture({{scene, frame, editor: {{send: (message) => sent.push(message) > 0}}}});
    picture.showInsight(insight);
    picture.showMaps(maps, true);
    picture.on("selection", () => heard.push(picture.selectedNodes()));
    const shadow = document.body.appendChild(document.createElement("div")).attachShadow({{mode: "open"}});
    shadow.innerHTML = `<style>${{css}}</style><div class="hypviz" style="height: 700px"></div>`;
    shadow.lastChild.append(picture.element);
    return {{picture, heard, sent}};
  }});
}}"""


@pytest.fixture
def page(new_page, layout, tmp_path):
    layout.save(tmp_path / "page.html")
    page = new_page((tmp_path / "page.html").as_uri())
    data = page.evaluate("JSON.parse(document.querySelector('script[type=\"application/json\"]').textContent)")
    page.evaluate(TWO_PICTURES, [data, stylesheet()])
    return page


def test_a_selection_narrows_and_widens_again_in_one_picture_alone(page, layout):
    first, second = page.locator(".explorer").all()
    big_ten = layout.network.attributes.reset_index().query("conference == 'Big Ten'").index.tolist()
    iowa = layout.network.labels.index("Iowa")
    for name in ("Groups", "Big Ten", "Iowa"):
        first.get_by_role("button", name=name, exact=True).click()
    lit = "({probe}) => probe.lit()"
    assert first.evaluate(lit) == sorted([iowa, *plain.graph_of(layout.network)[iowa]])
    for key in ("+", "Escape"):
        first.locator("canvas").press(key)
    assert (first.evaluate(lit), second.evaluate(lit)) == (big_ten, None)
    for key in ("Control+z", "Escape"):
        first.locator("canvas").press(key)
    heard, sent, zooms = page.evaluate(
        "[hosts.map(({heard}) => heard), hosts.map(({sent}) => sent), hosts.map(({picture}) => picture.view.zoom)]"
    )
    assert (list(map(sorted, heard[0])), heard[1]) == ([big_ten, [iowa], big_ten, []], [])
    assert (sent, zooms) == ([[{"kind": "undo", "by": "conference"}], []], [1.5, 1])


def test_a_host_sets_the_selection_the_title_and_a_remark(page):
    first = page.locator(".explorer").first
    page.evaluate("hosts[0].picture.change({route: [0, 50], selected: 999, title: 'Games'})")
    expect(first.locator(".details")).to_contain_text("A shortest path")
    expect(first.locator(".corner.top")).to_have_text("Games")
    for nodes, selected, marked in (([3, 4], None, [3, 4]), ([5], 5, []), ([], None, [])):
        view = page.evaluate("(nodes) => (hosts[0].picture.selectNodes(nodes), hosts[0].picture.view)", nodes)
        assert (view["selected"], view["marked"], view["route"]) == (selected, marked, [])
        expect(first.locator(".table tbody tr")).to_have_count(len(marked))
    assert page.evaluate("hosts[0].heard") == [[3, 4], [5], []]
    page.evaluate("hosts[0].picture.showEdits({remark: 'Two pins were left out.'}, null)")
    expect(first.get_by_role("alert")).to_have_text("Two pins were left out.")
