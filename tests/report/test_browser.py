"""The committed report in a real browser, on a desktop and on a phone."""

import os
import shutil

import pytest
from helpers import ROOT
from selenium import webdriver

pytestmark = pytest.mark.slow

OPEN_ALL = "document.querySelectorAll('details').forEach(part => part.open = true)"
CLIPPED = """
return [...document.querySelectorAll('table')]
    .filter(table => table.scrollWidth > table.parentElement.clientWidth + 1)
    .map(table => table.innerText.slice(0, 80))
"""
OUT_OF_REACH = """
return [...document.querySelectorAll('table, img, pre')]
    .filter(part => !part.closest('.scroll') && part.getBoundingClientRect().right > innerWidth)
    .map(part => part.outerHTML.slice(0, 80))
"""


@pytest.fixture(scope="module")
def browser():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("Chromium or its driver is not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"]
    flags += ["disable-background-networking", "disable-component-update"]
    for flag in flags + ["no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as chrome:
        yield chrome


def opened(browser, width):
    screen = {"width": width, "height": 768, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    browser.get((ROOT / "paper_figures/report.html").as_uri())
    browser.execute_script(OPEN_ALL)
    return browser.execute_script


def test_no_table_is_clipped_on_a_desktop(browser):
    ask = opened(browser, 1366)
    assert ask("return document.querySelectorAll('table').length") > 5
    assert ask(CLIPPED) == []


def test_on_a_phone_only_wide_tables_scroll_sideways(browser):
    ask = opened(browser, 375)
    assert ask("return document.documentElement.scrollWidth") <= 375
    assert ask(OUT_OF_REACH) == []
    assert ask(CLIPPED), "The check above would prove nothing if it could not see a wide table."


def test_one_click_at_the_top_leads_to_table_2(browser):
    ask = opened(browser, 1366)
    browser.find_element("link text", "Table 2").click()
    assert ask("return scrollY") > 0
    assert abs(ask("return document.getElementById('table-2').getBoundingClientRect().top")) < 2
