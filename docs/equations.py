"""A MkDocs hook that typesets equations as MathML, so that the site needs no network."""

import html
import re

from latex2mathml.converter import convert

_EQUATION = re.compile(r'<(div|span) class="arithmatex">\\[\[(](.*?)\\[\])]</\1>', re.DOTALL)


def on_page_content(page_html: str, **_context: object) -> str:
    def typeset(found: re.Match[str]) -> str:
        equation = convert(
            html.unescape(found[2]).strip(), display="block" if found[1] == "div" else "inline"
        )
        return f'<{found[1]} style="overflow-x: auto; margin: .6em 0">{equation}</{found[1]}>'

    return _EQUATION.sub(typeset, page_html)
