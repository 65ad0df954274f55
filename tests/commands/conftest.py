import pytest

from support.browsers import ChromiumTab, chromium, firefox_tab


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def tab(request, tmp_path_factory):
    if request.param == "firefox":
        with firefox_tab(tmp_path_factory.mktemp("firefox")) as found:
            yield found
    else:
        with chromium() as browser:
            yield ChromiumTab(browser)


@pytest.fixture(scope="module")
def url(demo_folder):
    return lambda page: (demo_folder / "output" / "report" / page).as_uri()
