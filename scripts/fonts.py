"""Rebuilds static/fonts/ from pinned npm packages. Run it with `make fonts`."""

import subprocess
import tarfile
import tempfile
from dataclasses import dataclass
from pathlib import Path

from fontTools import subset
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

OUTPUT = Path(__file__).resolve().parent.parent / "static" / "fonts"

PACKAGES = {
    "inter": "inter-ui@4.1.1",
    "jetbrains": "jetbrains-mono@1.0.6",
    # Only for the font's licence, which the complete package above leaves out.
    "jetbrains-licence": "@fontsource/jetbrains-mono@5.3.1",
    "stix-math": "@fontsource/stix-two-math@5.3.0",
    "stix-text": "@fontsource/stix-two-text@5.3.0",
}

LICENCES = {
    "LICENSE-Inter.txt": "inter/package/LICENSE.txt",
    "LICENSE-JetBrains-Mono.txt": "jetbrains-licence/package/LICENSE",
    "LICENSE-STIX-Two.txt": "stix-math/package/LICENSE",
}

INTER = "inter/package/web/Inter-Regular.woff2"
INTER_SEMIBOLD = "inter/package/web/Inter-SemiBold.woff2"
JETBRAINS_MONO = "jetbrains/package/fonts/webfonts/JetBrainsMonoNL-Regular.woff2"
STIX_MATH = "stix-math/package/files/stix-two-math-latin-400-normal.woff2"
STIX_ITALIC = "stix-text/package/files/stix-two-text-latin-400-italic.woff2"
STIX_GREEK_ITALIC = "stix-text/package/files/stix-two-text-greek-400-italic.woff2"

ASCII = "".join(map(chr, range(0x20, 0x7F)))
LATIN_1_LETTERS = "".join(filter(str.isalpha, map(chr, range(0xC0, 0x100))))
TEXT = ASCII + LATIN_1_LETTERS + "\N{NO-BREAK SPACE}"
SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
# In rule names.
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
# Of judgements and productions in language files.
SIGNS = "⊢⊨⟦⟧⟶↝⇑↓⋆∘∪∩⊆⊥⊤∀∃≡ℓ"
SANS_SYMBOLS = "←→↑↓−–…·×‘’“”⇓✓✗▾▸σλ′" + SUBSCRIPTS

MONO_ADVANCE = 600


@dataclass(frozen=True)
class Face:
    file: str
    family: str
    source: str
    symbols: str
    # Fonts that lend the characters that `source` lacks, in order of preference.
    lenders: tuple[str, ...] = ()
    features: tuple[str, ...] = ()


SANS = Face("sans", "Bigstep Sans", INTER, SANS_SYMBOLS + SUPERSCRIPTS + GREEK + "⊢⟦⟧↦", (STIX_MATH,), ("kern", "tnum"))
SANS_BOLD = Face("sans-bold", "Bigstep Sans", INTER_SEMIBOLD, SANS_SYMBOLS, (STIX_MATH,), ("kern", "tnum"))
MONO = Face("mono", "Bigstep Mono", JETBRAINS_MONO, "×≤≥≠¬∧∨…−→⇒↦⟨⟩⊢⇓⟦⟧⋆∈∉∅" + GREEK + SUBSCRIPTS, (STIX_MATH,))
MATH = Face("math", "Bigstep Math", STIX_MATH, "⟨⟩→⇒⇓↦⊢∈∉∅•≠≤≥×−∧∨¬⌊⌋′″…⋮⋯·✓✗𝒟" + GREEK + SIGNS + SUBSCRIPTS, (INTER,))
ITALIC = Face("math-italic", "Bigstep Math", STIX_ITALIC, GREEK + "ℓ′″", (STIX_GREEK_ITALIC, STIX_MATH))


def unpack(package: str, folder: Path) -> None:
    folder.mkdir()
    subprocess.run(["npm", "pack", "--silent", package], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    with tarfile.open(next(folder.glob("*.tgz"))) as archive:
        archive.extractall(folder, filter="data")


def keep_only(font: TTFont, characters: str, features: tuple[str, ...]) -> None:
    options = subset.Options(layout_features=list(features), hinting=False, notdef_outline=True)
    options.name_IDs += [13, 14]  # The licence travels with fonts embedded in exports.
    options.drop_tables += ["MATH", "STAT"] + ([] if features else ["GDEF", "GPOS", "GSUB"])
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    subsetter.subset(font)


def borrow(font: TTFont, codepoint: int, lenders: list[TTFont], is_monospace: bool) -> None:
    lender = next((lender for lender in lenders if codepoint in lender.getBestCmap()), None)
    if lender is None:
        raise SystemExit(f"no source font has {chr(codepoint)}")
    glyphs = lender.getGlyphSet()
    original = glyphs[lender.getBestCmap()[codepoint]]
    outline = DecomposingRecordingPen(glyphs)
    original.draw(outline)

    scale = font["head"].unitsPerEm / lender["head"].unitsPerEm
    advance = MONO_ADVANCE * font["head"].unitsPerEm / 1000 if is_monospace else original.width * scale
    across = min(scale, advance / original.width)
    shift = (advance - original.width * across) / 2
    pen = TTGlyphPen(None)
    # A lender's curves may be cubic, and ours are quadratic.
    outline.replay(TransformPen(Cu2QuPen(pen, 1), (across, 0, 0, scale, shift, 0)))
    name = f"borrowed{codepoint:04X}"
    font["glyf"][name] = pen.glyph()
    font["glyf"][name].recalcBounds(font["glyf"])
    font.setGlyphOrder(font["glyf"].glyphOrder)
    font["hmtx"][name] = (round(advance), round(original.lsb * across + shift))
    for table in font["cmap"].tables:
        table.cmap[codepoint] = name


def rename(font: TTFont, face: Face) -> None:
    """A modified font must not pass for its original."""
    names = {1: face.family, 3: f"bigstep-{face.file}", 4: f"Bigstep {face.file}", 6: f"Bigstep-{face.file}"}
    for record in font["name"].names:
        if record.nameID in names:
            record.string = names[record.nameID]


def use_text_line_metrics(font: TTFont) -> None:
    """A maths font reserves room for its tallest brackets, which the subset no longer has."""
    font["OS/2"].usWinAscent = max(font["hhea"].ascent, font["head"].yMax)
    font["OS/2"].usWinDescent = -min(font["hhea"].descent, font["head"].yMin)


def build(face: Face, sources: Path) -> TTFont:
    font = TTFont(sources / face.source, recalcTimestamp=False)
    characters = TEXT + face.symbols
    keep_only(font, characters, face.features)
    lenders = [TTFont(sources / lender) for lender in face.lenders]
    for codepoint in sorted(set(map(ord, characters)) - font.getBestCmap().keys()):
        borrow(font, codepoint, lenders, face == MONO)
    rename(font, face)
    font["maxp"].recalc(font)
    if face == MATH:
        use_text_line_metrics(font)
    font.save(OUTPUT / f"{face.file}.woff2")
    return font


def advances(font: TTFont) -> dict[int, int]:
    """Each character's advance, in thousandths of an em."""
    scale = 1000 / font["head"].unitsPerEm
    return {codepoint: round(font["hmtx"][name][0] * scale) for codepoint, name in font.getBestCmap().items()}


def widths_line(label: str, font: TTFont) -> str:
    pairs = " ".join(f"{codepoint}:{advance}" for codepoint, advance in sorted(advances(font).items()))
    return f"{label} {pairs}\n"


def main() -> None:
    OUTPUT.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        sources = Path(folder)
        for name, package in PACKAGES.items():
            unpack(package, sources / name)
        for name, licence in LICENCES.items():
            (OUTPUT / name).write_bytes((sources / licence).read_bytes())
        fonts = {face: build(face, sources) for face in (SANS, SANS_BOLD, MONO, MATH, ITALIC)}

    if set(advances(fonts[MONO]).values()) != {MONO_ADVANCE}:
        raise SystemExit("the layout needs every monospace advance to be 0.6 em")
    measured = {"math": MATH, "italic": ITALIC, "sans": SANS}
    (OUTPUT / "widths.txt").write_text("".join(widths_line(label, fonts[face]) for label, face in measured.items()))


if __name__ == "__main__":
    main()
