"""Choosing a sheet in the page, and what a fitted map keeps in its link and its file."""

import pytest
from playwright.sync_api import expect

from support.page_samples import TOWN


def places(visit):
    return [(node["x"], node["y"]) for node in visit.map["nodes"]]


def choose_sheet(visit, value):
    visit.panel("layout").get_by_role("combobox", name="Sheet").select_option(value)
    return visit.settle()


@pytest.fixture
def town(visit):
    yield visit.open(TOWN)
    choose_sheet(visit, "slide")  # which has no orientation to remember
    choose_sheet(visit, "auto")


def test_the_sheet_is_chosen_and_the_type_size_told(town):
    assert town.map["fit"]["sheet"] == "auto"
    choose_sheet(town, "A4").choose("Portrait")
    assert town.map["fit"]["sheet"] == "A4-portrait" and 'width="210mm"' in town.svg
    expect(town.page.locator(".panel")).to_contain_text("pt on A4.")
    choose_sheet(town, "600x300").type("Width × height, in mm", "30x20")
    expect(town.page.locator(".panel")).to_contain_text("hard to read")
    assert "fit" not in choose_sheet(town, "none").map


def test_a_rotation_turns_the_map(town):
    before = places(town)
    town.panel("layout")
    assert places(town.type("Rotate clockwise, in degrees", "90")) != before
    assert places(town.type("Rotate clockwise, in degrees", "0")) == before


def test_a_change_of_line_width_refits(town):
    town.panel("style").get_by_role("slider", name="Line width").fill("2")
    assert town.settle().map["fit"]["look"]["line_width"] == 2


def test_a_fitted_map_is_the_same_from_its_link_and_from_its_file(town):
    svg, link, saved = town.svg, town.address.partition("#")[2], town.export("Rosenzu JSON")
    choose_sheet(town, "strip")
    assert town.svg != svg
    assert town.follow(link).svg == svg
    assert town.open(saved).svg == svg
