"""The page to play with: its numbers against the reference, and its use in a real browser."""

import json
import random
import re
import shutil
from fractions import Fraction

import pytest

import hetloc
from tests import reference

SYMBOLS = {"nothing": "0", "F1": "1", "F2": "2", "F1 and F2": "B"}
NASTY = ["</script><img src=x onerror=alert(1)>", "$name & <!--"]


@hetloc.mechanism("mean", domain=hetloc.real_line("private-positions", facilities=1))
def mean(line):
    return sum(line.positions) / len(line.positions)


def numbers(page):
    return json.loads(re.search('id="numbers">(.*?)</script>', page)[1])


def test_a_page_has_costs_but_no_ratio_where_no_optimum_can_be_found():
    class Capped(hetloc.CostSetting):
        name = "capped"

        def cost(self, distances):
            return min(sum(distances.values()), 2)

    @hetloc.mechanism("ends", domain=hetloc.real_line("capped"))
    def ends(line):
        return line.positions[0], line.positions[-1]

    page = hetloc.explore(ends, agents=2, setting=Capped())
    assert numbers(page)["objectives"] == []
    assert sorted(numbers(page)["amounts"]) == ["0", "1", "2"]
    assert "No ratio is shown for max-cost" in page
    with pytest.raises(hetloc.TooLargeError, match="max-cost cannot be shown"):
        hetloc.explore(ends, agents=2, setting=Capped(), objectives="max-cost")


def test_every_number_is_the_references():
    data = numbers(hetloc.explore("rand-avg", nodes=3, objectives="max-cost"))
    amounts = data["amounts"]

    def notation(key):
        line = ["."] * 3
        for place, report in (map(int, pair.split(":")) for pair in key.split()):
            line[place] = SYMBOLS[data["reports"][report]["label"]]
        return "".join(line)

    cases = {notation(key): case for key, case in data["cases"].items()}
    assert set(cases) == set(reference.instances(3)) - {"..."}
    for text, (_, (optimum,), _, views) in cases.items():
        assert Fraction(amounts[optimum]) == reference.best("max-cost", text)[0]
        homes = [node for node, symbol in enumerate(text, 1) if symbol != "."]
        for agent, home in enumerate(homes):
            honest = reference.paid(text, home, reference.rand_avg(text))
            for symbol in "012B":
                told = text[: home - 1] + symbol + text[home:]
                lottery = reference.rand_avg(told)
                costs, _, (ratio,), gainers = views[str(cases[told][0])]
                paid = [reference.paid(text, node, lottery) for node in homes]
                assert [Fraction(amounts[cost]) for cost in costs] == paid
                assert amounts[ratio] == str(reference.ratio("max-cost", text, lottery))
                assert (agent in gainers) == (paid[agent] < honest)


def test_a_truthful_rule_shows_no_lie_and_claims_no_more():
    data = numbers(hetloc.explore("two-extremes", nodes=3))
    assert data["lie"] is None
    assert "these 124 instances. That proves nothing about others." in data["verdict"]


def test_the_limit_is_stated_with_a_remedy_that_works(cli):
    error = cli("explore", "rand-avg", "--nodes", 10**6, "-o", "p.html", status=2).stderr
    assert "250,000 states" in error
    cli("explore", "rand-avg", *" ".join(re.findall(r"--\w+ \d+", error)).split(), "-o", "p.html")
    assert "250,000 states" in " ".join(cli("explore", "--help").stdout.split())


def test_a_rule_that_draws_its_own_random_numbers_gets_no_page():
    rule = hetloc.mechanism("dice")(lambda line: tuple(random.sample(list(line.nodes), 2)))
    with pytest.raises(hetloc.PluginError, match="dice"):
        hetloc.explore(rule, nodes=3)


@pytest.fixture(scope="module")
def browser():
    if not (driver := shutil.which("chromedriver")):
        pytest.skip("chromium and its driver are not installed")
    webdriver = pytest.importorskip("selenium.webdriver")
    options = webdriver.ChromeOptions()
    offline = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    for flag in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", *offline):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as started:
        yield started


@pytest.fixture
def opened(browser, tmp_path):
    def open_page(*arguments, width=1200, **options):
        hetloc.explore(*arguments, tmp_path / "page.html", **options)
        screen = {"width": width, "height": 740, "deviceScaleFactor": 1, "mobile": width < 600}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.get((tmp_path / "page.html").as_uri())
        return lambda selector: browser.find_element("css selector", selector)

    yield open_page
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_a_lie_is_told_with_the_keyboard_alone(browser, opened):
    from selenium.webdriver import ActionChains, Keys

    find = opened("rand-avg", instance=".B1", objectives="max-cost")
    assert find("#cost-0").text == "true cost 3/2"
    assert find(".pays #says-0-2 + span").text == "\N{BLACK STAR} F2"
    # Past three buttons and what she wants is what she says; the choice before both is F2.
    ActionChains(browser).send_keys(Keys.TAB * 5, Keys.ARROW_LEFT).perform()
    assert "This lie pays: the true cost of Agent 1 goes from 3/2 to 1." in find("#status").text
    assert find("#lottery").text.splitlines()[-1] == "1 (3, 2)"
    ActionChains(browser).send_keys(Keys.TAB * 2, Keys.ARROW_RIGHT).perform()
    assert "This lie does not pay: the true cost of Agent 2" in find("#status").text
    find("#truth").send_keys(Keys.ENTER)
    assert find("#status").text.startswith("Everyone tells the truth.")


def test_one_button_goes_to_the_worst_case_and_agents_can_move(opened):
    find = opened("two-extremes", nodes=4, objectives="max-cost")
    find("#worst").click()
    worst = max(
        reference.ratio("max-cost", text, reference.two_extremes(text))
        for text in reference.instances(4)
    )
    assert find("#status").text.endswith(f"ratio is {worst}.")
    assert not find("#lie").is_displayed()
    for agent in reversed(range(1, find("#agents").text.count("true cost"))):
        find(f"#remove-{agent}").click()
    for control in ("#place-0-3", "#truth-0-3", "#add"):
        find(control).click()
    # Both want both, at nodes 4 and 1, and the facilities go to those ends.
    assert (find("#cost-0").text, find("#cost-1").text) == ("true cost 3", "true cost 3")


def test_a_position_is_misreported_on_a_phone(browser, opened):
    find = opened(mean, nodes=7, agents=2, width=360)
    for control in ("#truth-0-2", "#truth-1-4", "#says-0-0"):
        browser.execute_script("arguments[0].scrollIntoView({block: 'end'})", find(control))
        find(control).click()
    assert "This lie pays: the true cost of Agent 1 goes from 1 to 0." in find("#status").text
    assert "max-cost 2 1 2" in " ".join(find("#scores").text.split())
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_names_stay_text(browser, opened):
    town = hetloc.Line(
        first=1, last=3, agents=[1, 3], reports=[{0}, {1}], names=NASTY, facilities=NASTY
    )
    find = opened("rand-opt", instance=town, width=360)
    assert all(name in find(part).text for name in NASTY for part in ("#agents", "#lottery"))
    assert browser.find_elements("css selector", "img") == []
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
