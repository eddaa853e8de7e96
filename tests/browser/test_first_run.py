from playwright.sync_api import expect

from designer.resources import EXAMPLES


def test_a_newcomer_picks_from_the_gallery_and_takes_the_tour(visit, server):
    app = visit(server)
    plants = app.page.get_by_role("region", name="Real plants")
    expect(plants.get_by_role("button").first).to_be_in_viewport(ratio=0.5)
    examples = plants.or_(app.page.get_by_role("region", name="More examples"))
    expect(examples.get_by_role("button")).to_have_count(len(list(EXAMPLES.glob("*.yaml"))))
    for card in examples.get_by_role("button").all():
        card.scroll_into_view_if_needed()
        assert card.locator("img").evaluate("(img) => img.decode().then(() => img.naturalWidth)")
    examples.get_by_role("button", name="Kondili state-task").click()
    assert "Heating" in app.design["processes"]

    tour = app.page.get_by_role("region", name="Tour")
    for step in range(1, 6):
        expect(tour).to_contain_text(f"{step} of 5")
        expect(tour).to_be_in_viewport(ratio=1)
        app.press("Enter")
    expect(tour).to_be_hidden()

    app.press("Control+s")
    expect(app.page.get_by_label("File name")).to_have_value("Kondili-state-task-network.yaml")
    app.press("Escape")
    app.menu("File", "Starters and examples…")
    app.button("Expansion plan").click()
    assert app.design["time"]["periods"] == 5
    expect(tour).to_be_hidden()
    app.menu("Help", "Take the tour")
    app.button("Skip the tour").click()
    expect(tour).to_be_hidden()
