"""The bundler joins the forms of module that we use, and refuses every other."""

import pytest

from hypviz.plot.bundle import BundleError, bundle

LIBRARY = "export const A = 1;\nexport async function f() {}\nexport class C {}\nconst hidden = 2;\n"


@pytest.fixture
def bundled(tmp_path):
    def bundle_text(text):
        (tmp_path / "library.js").write_text(LIBRARY, encoding="utf-8")
        (tmp_path / "entry.js").write_text(f"// An entry.\n{text}\n", encoding="utf-8")
        return bundle(tmp_path / "entry.js")

    return bundle_text


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("export const A = 1, B = 2;", "several names"),
        ("export const A = [1, 2],\n  B = 2;", "several names"),
        ('export const A = `${{a: ";"}.a} ;(`, B = /[;(]/;', "several names"),
        ("export const A = f(/\\(/), B = 2;", "several names"),
        ("export const {A, B} = {};", "understands only"),
        ("export let A = 1;", "understands only"),
        ("export default function f() {}", "understands only"),
        ("export function* f() {}", "understands only"),
        ("const A = 1; export {A};", "understands only"),
        ('export * from "./library.js";', "understands only"),
        ('import "./library.js";', "understands only"),
        ('import * as library from "./library.js";', "understands only"),
        ('import {A as B} from "./library.js";', "understands only"),
        ('import {A} from "a-package";', "understands only"),
        ('const later = import("./library.js");', "understands only"),
        ('import {A, hidden} from "./library.js";', "library.js does not export hidden"),
        ('import {A} from "./absent.js";', "no file"),
        ('import {A} from "./entry.js";', "in turn imports it"),
    ],
)
def test_what_it_cannot_honour_is_refused_with_its_place(bundled, text, problem):
    with pytest.raises(BundleError, match=rf"entry\.js, line 2: .*{problem}"):
        bundled(text)


def test_line_breaks_are_understood_and_only_code_is_read(bundled):
    words = "`\nexport const X = 1, Y = ${[1, 2].map((k) => `import ${k}, `)};\n`"
    script = bundled(
        'import {\n  A,\n  f,\n  C,\n} from "./library.js";\n'
        f"export const WORDS =\n  {words};\n"
        "/*\nexport default 1;\n*/\n"
        'export const $ = /["`,]/.test("a, b") ? {export: 4 / 2, b: A / 2} : f.import; // export x, y'
    )
    assert "const {A, f, C} = module0;" in script and words in script
    assert "return {A, f, C};" in script and "return {WORDS, $};" in script
