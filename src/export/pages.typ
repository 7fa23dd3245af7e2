// Nothing but subscripts is under 10 pt, and blanks are large enough to write in.
#set block(spacing: 0pt)
#let code(body) = text(font: "DejaVu Sans Mono", ligatures: false, body)
#let kw(body) = text(fill: rgb("5b2a94"), code(body))
#let note(body) = text(fill: luma(70), body)
#let blank(number) = box(width: 64pt, inset: (x: 2pt), outset: (y: 2.5pt), stroke: 0.4pt, note(number))
#let tag(number) = note(number) + h(3pt)

#let title(body) = block(below: 10pt, text(size: 15pt, strong(body)))
#let subtitle(body) = block(above: 14pt, below: 6pt, sticky: true, strong(body))
#let question(label) = block(above: 15pt, [#label #box(width: 1fr, repeat[.#h(2pt)])])
#let entries(room, ..texts) = block(above: 3pt, grid(columns: (room,) * texts.pos().len(), rows: 11pt, ..texts))
#let piece(name, tree) = grid(columns: 2, column-gutter: 4pt, align: bottom, pad(bottom: 10pt, name), tree)
#let piece-under(name, tree) = grid(align: left, name, tree)
#let pieces(..trees) = block(width: 100%, above: 12pt, below: 12pt, breakable: false, align(center, shelf(..trees)))

