#let accent = rgb("#1f4e79")
#let grey = rgb("#5b6570")
#let rule = rgb("#c9ced4")
#let wash = rgb("#f3f5f7")
#let amber = rgb("#8a5a00")
#let tones = (
  "pass": rgb("#1b6b3a"), "fail": rgb("#b3261e"), "warning": amber, "incomplete": amber,
  "not assessed": grey, "exclusion": grey, "note": accent, "departure": accent,
)

#let quiet(body) = text(fill: grey, size: 0.9em, body)
#let verdict(word, mark) = box(text(fill: tones.at(word), weight: "bold", mark + "\u{a0}" + word))

// A formula wider than the line is scaled to fit it.
#let outline-of(file, width, height, depth, alt) = {
  let scale = calc.min(1, 38 / width)
  box(baseline: depth * scale * 1em, image(file, width: width * scale * 1em, height: height * scale * 1em, alt: alt))
}

#let formula(label, parts, source) = block(breakable: false, above: 0.9em, below: 0.9em, inset: (left: 1em), {
  if label != none { block(below: 0.55em, quiet(label)) }
  grid(
    columns: (1fr, auto), column-gutter: 1em, align: (left + horizon, right + horizon),
    par(leading: 0.6em, parts.join(sym.zws)), box(width: 7.2em, text(size: 7.5pt, fill: grey, source)),
  )
})

#let callout(kind, label, body) = block(
  width: 100%, fill: wash, stroke: (left: 2pt + tones.at(kind)), inset: (x: 8pt, y: 6pt), above: 0.8em, below: 0.8em,
  text(size: 9.5pt, if label != none { text(fill: tones.at(kind), weight: "bold", label + ". ") } + body),
)

// The signature block stays on one page.
#let fields(..items) = block(breakable: items.pos().len() > 4 or items.pos().last(default: (0,)).last() != none, above: 1em, below: 1em, grid(
  columns: (12.5em, 1fr), column-gutter: 1em, row-gutter: 0.75em,
  ..items.pos().map(((label, value)) => (
    text(fill: grey, label),
    if value == none { box(width: 26em, height: 1em, stroke: (bottom: 0.4pt + rule)) } else { value },
  )).flatten(),
))

#let listing(caption, columns, aligns, headers, cells, totals) = {
  let rows = calc.quo(cells.len(), headers.len())
  let last = cells.len() - totals * headers.len()
  set text(size: 8.5pt, number-width: "tabular")
  set par(leading: 0.45em)
  block(width: 100%, above: 1.3em, below: 1.3em, breakable: rows > 8, {
    if caption != none { block(sticky: true, below: 0.6em, text(fill: grey, size: 9pt, caption)) }
    table(
      columns: columns, stroke: none,
      // Words that follow a column of numbers need more air.
      inset: (x, _) => (y: 3pt, right: 4pt, left: if x > 0 and aligns.at(x - 1) == right and aligns.at(x) == left { 10pt } else { 4pt }),
      align: (x, y) => aligns.at(x) + if y == 0 { bottom } else { top },
      fill: (_, y) => if y > 0 and calc.even(y) { wash },
      table.header(table.hline(stroke: 0.8pt), ..headers.map(strong), table.hline(stroke: 0.4pt)),
      ..cells.slice(0, last),
      ..if totals > 0 { (table.hline(stroke: 0.4pt),) + cells.slice(last).map(strong) },
      table.hline(stroke: 0.8pt),
    )
  })
}

#let picture(file, width, caption, alt) = block(breakable: false, above: 1.1em, below: 1.2em, {
  image(file, width: width, alt: alt)
  if caption != none { block(above: 0.5em, text(fill: grey, size: 9pt, caption)) }
})

#let printed(source) = block(width: 100%, fill: wash, inset: 6pt, text(font: ("DejaVu Sans Mono", "DejaVu Sans"), size: 7.5pt, source))

// Two balanced columns, which `outline` cannot make.
#let contents = context {
  let lines = query(heading.where(outlined: true)).map(each => {
    let place = each.location()
    let number = numbering("1.1", ..counter(heading).at(place))
    let title = if each.level == 1 { each.body } else { h(0.8em) + each.body }
    link(place, grid(columns: (2.4em, 1fr, 2em), text(fill: grey, number), title, align(right, str(place.page()))))
  })
  let halves = lines.chunks(calc.max(1, calc.ceil(lines.len() / 2)))
  block(breakable: lines.len() > 80, text(size: 9.5pt, grid(
    columns: (1fr, 1fr), column-gutter: 2.5em, ..halves.map(half => stack(spacing: 0.6em, ..half)),
  )))
}

#let report(title, short-title, kind, number, front, particulars, body) = {
  set document(title: title)
  set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, lang: "en", ligatures: false)
  set par(leading: 0.58em, spacing: 0.9em)
  set sub(typographic: false, size: 0.72em)
  set super(typographic: false, size: 0.72em)
  show raw: set text(size: 0.95em, font: ("DejaVu Sans Mono", "DejaVu Sans"))
  set page(paper: "a4", margin: (x: 20mm, top: 19mm, bottom: 22mm), footer: context {
    set text(size: 8pt, fill: grey)
    block(below: 0.6em, line(length: 100%, stroke: 0.4pt + rule))
    grid(
      columns: (1fr, auto, auto), column-gutter: 2em, short-title,
      [Report #if number == none { box(width: 8em, stroke: (bottom: 0.4pt + grey)) } else { number }],
      [page #counter(page).display() of #counter(page).final().first()],
    )
  })
  set heading(numbering: "1.1")
  show heading: set text(fill: accent)
  show heading.where(level: 1): set text(size: 13pt)
  show heading.where(level: 1): set block(above: 1.6em, below: 0.8em)
  show heading.where(level: 2): set text(size: 11pt)
  show heading.where(level: 3): set heading(numbering: none, outlined: false)
  show heading.where(level: 3): set text(size: 10pt)
  show heading.where(level: 3): set block(above: 1.3em, below: 0.7em)

  text(fill: grey, size: 11pt, kind)
  block(above: 0.8em, below: 0.9em, text(fill: accent, size: 20pt, weight: "bold", title))
  line(length: 100%, stroke: 1.2pt + accent)
  {
    show heading.where(level: 3): set text(size: 13pt)
    show heading.where(level: 3): set heading(bookmarked: true)
    front
    block(breakable: false, above: 1.8em, particulars)
    heading(level: 3)[Contents]
  }
  contents
  body
  v(1.5em)
  align(center, text(fill: grey)[— End of report —])
}
