// Made by Bigstep. It needs no package, and only the fonts that are built into Typst.
#set page(width: auto, height: auto, margin: 12pt)
#set text(font: ("New Computer Modern", "New Computer Modern Math"), size: 10pt, top-edge: 0.8em, bottom-edge: -0.3em)
#set sub(typographic: false, size: 0.7em, baseline: 0.2em)

#let code(body) = text(font: "DejaVu Sans Mono", size: 0.82em, ligatures: false, body)
#let kw(body) = text(fill: rgb("5b2a94"), code(body))
#let it(body) = emph(body) + h(0.07em)
#let note(body) = text(size: 0.8em, body)
#let unknown(body) = text(fill: rgb("2b3fc4"), strong(body))
#let changed(body) = underline(offset: 3pt, stroke: 0.5pt, evade: false, body)
#let blank(number) = box(width: 36pt, inset: (x: 2pt), outset: (y: 2.5pt), stroke: 0.4pt, text(size: 7pt, number))
#let tag(number) = box(inset: (x: 2pt), stroke: 0.4pt, radius: 2pt, text(size: 7pt, number)) + h(2pt)
#let failed(body) = box(inset: (x: 2pt), outset: (y: 1pt), stroke: 0.8pt + rgb("b3261e"), radius: 2pt, body)

// A tree is a flat list. Each `infer` draws its conclusion under the last `premises` trees before it.
#let dashed = (thickness: 0.4pt, dash: "dashed")
#let infer(premises, name, body, bar: 0.4pt, lines: 1) = (premises: premises, name: name, body: body, bar: bar, lines: lines)
#let hypo(body, lines: 1) = infer(0, [], body, bar: none, lines: lines)
#let wrapped(..lines) = grid(rows: 11pt, row-gutter: 8pt, align: left, ..lines)
#let tree(..steps) = context {
  let (level, gap) = (19pt, 14pt)
  let moved(edges, by) = edges.map(((start, end)) => (start + by, end + by))
  // A row's `x` is relative to its parent's. A subtree's `edges` are its left and right end at each level.
  let (rows, stack) = ((), ())
  for step in steps.pos() {
    let above = ()
    for _ in range(step.premises) { above.insert(0, stack.pop()) }
    let (edges, span) = ((), 0pt)
    for (row, next) in above {
      let x = calc.max(0pt, ..edges.zip(next).map(((a, b)) => a.at(1) + gap - b.at(0)))
      next = moved(next, x)
      let shared = edges.zip(next).map(((a, b)) => (a.at(0), b.at(1)))
      edges = shared + edges.slice(shared.len()) + next.slice(shared.len())
      rows.at(row).x = x
      rows.at(row).parent = rows.len()
      span = x + rows.at(row).width
    }
    let width = measure(step.body).width
    let shift = (width - span) / 2
    for (row, _) in above { rows.at(row).x += shift }
    let over = calc.max(0pt, -shift)
    let own = (-over, width + over + 3pt + measure(step.name).width)
    stack.push((rows.len(), (own,) * step.lines + moved(edges, shift)))
    rows.push(step + (x: 0pt, parent: none, width: width, over: over))
  }
  let edges = stack.last().at(1)
  let start = calc.min(..edges.map(edge => edge.at(0)))
  let height = edges.len() * level + 2pt
  box(width: calc.max(..edges.map(edge => edge.at(1))) - start, height: height, {
    let put(x, y, body) = place(top + left, dx: x, dy: y, box(width: measure(body).width + 1pt, align(left, body)))
    for index in range(rows.len()).rev() {
      let row = rows.at(index)
      let (x, y) = if row.parent == none { (-start, height + level - 11pt) } else { rows.at(row.parent).origin }
      (x, y) = (x + row.x, y - level * row.lines)
      rows.at(index).origin = (x, y)
      put(x, y, row.body)
      if row.bar != none {
        put(x - row.over, y - 4pt, line(length: row.width + 2 * row.over, stroke: row.bar))
        put(x + row.width + row.over + 3pt, y - 8.5pt, row.name)
      }
    }
  })
}
#let shelf(..trees) = grid(columns: trees.pos().len(), column-gutter: 24pt, align: bottom, ..trees)
#let legend(..cells) = grid(columns: 3, column-gutter: 5pt, row-gutter: 4pt, align: left + horizon, ..cells)
#let remarks(..lines) = grid(row-gutter: 2pt, align: left, ..lines)

