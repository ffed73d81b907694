# Draws lines of "SERIES<tab>X<tab>Y" as an SVG chart with a logarithmic x axis. Set the variables across and up to
# the axes' names.
BEGIN { FS = "\t"; split("#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #000000 #888888", colours, " ") }
function px(value) { return 60 + 440 * (log(value) - log(left)) / (log(right) - log(left)) }
function py(value) { return 300 - 280 * (value - low) / (high - low) }
{
  if (!($1 in count)) names[++series] = $1
  n = ++count[$1]; x[$1, n] = $2; y[$1, n] = $3
  if (NR == 1 || $2 / 1.2 < left) left = $2 / 1.2
  if (NR == 1 || $2 * 1.2 > right) right = $2 * 1.2
  if (NR == 1 || $3 - 1 < low) low = $3 - 1
  if (NR == 1 || $3 + 1 > high) high = $3 + 1
}
END {
  print "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 660 345' font-family='sans-serif' font-size='12'>"
  print "<rect width='660' height='345' fill='white'/>"
  for (tick = 5 * int(low / 5 + 1); tick < high; tick += 5)
    printf "<path d='M60 %.0fH500' stroke='#ddd'/><text x='38' y='%.0f'>%d</text>\n", py(tick), py(tick) + 4, tick
  for (step = 0; step < 18; step++) {
    tick = 10 ^ (int(step / 3) - 2) * substr("125", step % 3 + 1, 1)
    if (tick > left && tick < right)
      printf "<path d='M%.0f 20V300' stroke='#ddd'/><text x='%.0f' y='316' text-anchor='middle'>%g</text>\n", px(tick), px(tick), tick
  }
  printf "<text x='280' y='337' text-anchor='middle'>%s</text>\n", across
  printf "<text transform='translate(20 160) rotate(-90)' text-anchor='middle'>%s</text>\n", up
  for (s = 1; s <= series; s++) {
    name = names[s]; points = ""
    printf "<g fill='%s'><text x='515' y='%d'>● %s</text>", colours[s], 14 + 18 * s, name
    for (n = 1; n <= count[name]; n++) {
      printf "<circle cx='%.1f' cy='%.1f' r='3'/>", px(x[name, n]), py(y[name, n])
      points = points sprintf("%.1f,%.1f ", px(x[name, n]), py(y[name, n]))
    }
    printf "<polyline points='%s' fill='none' stroke='%s'/></g>\n", points, colours[s]
  }
  print "</svg>"
}
